import {isArray, isObject, type JsonObject} from '../../common/json.js';
import {respell} from '../../common/names.js';
import {below} from '../../common/pointer.js';
import {Fault, quote} from '../../common/problems.js';
import {enforce} from '../../guard/limits.js';
import {findFunction, makeCall} from '../../model/calls.js';
import {literal} from '../../model/definition.js';
import type {Binding, ChildList, Expression, Members} from '../../model/definition.js';
import {parseFormatString} from '../../model/format-string.js';
import {catalogFor} from '../catalogs.js';
import {mismatch, type Reading} from '../reading.js';
import type {RawComponent} from '../version.js';
import {readAction} from './actions.js';
import {readChildren} from './children.js';
import {readLiteral} from './literals.js';
import {ANY, optionFor, shapeOf, type Shape} from './schema.js';

const LITERAL_KEY = /^literal(String|Number|Boolean|Array)$/;
const DYNAMIC_KEY = /^(@?path|@?call|args|returnType|catalogId|literal[A-Z]\w+)$/;

const within = (at: string) => ({placeOf: (key: string) => below(at, key)});

const isLiteral = (each: Expression) => each.kind === 'literal';

function record(members: Members): Expression {
  const constants = members.flatMap(([key, each]) => (isLiteral(each) ? [[key, each.value]] : []));
  if (constants.length < members.length) return {kind: 'record', members};
  return literal(Object.fromEntries(constants));
}

/** Compiles the values of one component against their schemas. A wrong one costs only itself. */
export class ValueCompiler {
  readonly children: ChildList[] = [];
  readonly seeds: Binding[] = [];
  #callDepth = 0;

  constructor(readonly reading: Reading) {}

  compile(shape: Shape, value: unknown, at: string): Expression {
    try {
      return this.#compile(shape, value, at);
    } catch (fault) {
      this.reading.caught(fault, at);
      return literal(shape.fallback);
    }
  }

  /** Compiles the members that `shapes` lists, and reports any others. */
  members(
    shapes: Map<string, Shape>,
    given: JsonObject,
    {placeOf, spell = String}: Pick<RawComponent, 'placeOf' | 'spell'>,
  ): Members {
    const sentAs = new Map<string, string>();
    for (const key of Object.keys(given)) {
      if (shapes.has(key)) continue;
      const meant = respell(key, shapes.keys());
      if (meant && !(meant in given)) {
        sentAs.set(meant, key);
        this.reading.warn(placeOf(key), `${quote(key)} was read as "${meant}". Write it that way.`);
      } else this.reading.unknownKey(placeOf(key), key, [...shapes.keys()].map(spell));
    }
    const members: Members = [];
    for (const [name, shape] of shapes) {
      const key = sentAs.get(name) ?? name;
      if (given[key] !== undefined || shape.required) {
        members.push([name, this.compile(shape, given[key], placeOf(key))]);
      } else if (shape.fallback !== undefined) members.push([name, literal(shape.fallback)]);
    }
    return members;
  }

  /** Warns of a form that belongs to another protocol version, and is accepted all the same. */
  foreign(at: string, form: string): void {
    const {name} = this.reading.version;
    this.reading.warn(at, `${form} is not the spelling of A2UI ${name}, but was understood.`);
  }

  call(source: JsonObject, key: string, at: string): Expression {
    const {reading} = this;
    const {[key]: name, args = {}, catalogId} = source;
    const catalog = catalogFor(catalogId, `${at}/catalogId`, reading);
    const functions = reading.version.functionsOf?.(catalog) ?? catalog.functions;
    if (typeof name !== 'string') throw mismatch(below(at, key), 'the name of a function', name);
    if (!isObject(args)) throw mismatch(`${at}/args`, 'an object of named arguments', args);
    const type = reading.attempt(below(at, key), () => findFunction(name, functions));
    if (!type) return literal(undefined);

    enforce(reading.limits, 'expressionDepth', ++this.#callDepth);
    const shapes = type.args
      ? shapeOf(type.args).members!
      : new Map(Object.keys(args).map((arg) => [arg, ANY]));
    const given = this.members(shapes, args, within(`${at}/args`));
    this.#callDepth--;
    const call = makeCall(name, type, given, at, (format) => {
      const place = `${at}/args/${type.interpolates}`;
      if (format.kind !== 'literal') return {kind: 'interpolate', source: format, functions, at};
      const onFault = (fault: unknown) => reading.caught(fault, place);
      const options = {functions, limits: reading.limits, at: place, onFault};
      const parse = () => parseFormatString(String(format.value), options);
      return reading.attempt(place, parse) ?? literal('');
    });
    return typeof catalogId === 'string' ? {...call, catalogId} : call;
  }

  #compile(shape: Shape, value: unknown, at: string): Expression {
    if (value === undefined || (value === null && shape.type !== 'unknown')) {
      if (shape.required) throw mismatch(at, shape.expected, value);
      return literal(shape.fallback);
    }
    if (shape.role === 'action') return literal(readAction(value, at, this));
    if (shape.role === 'child' || shape.role === 'children') {
      const list = readChildren(shape, value, at, this);
      this.children.push(list);
      return literal(list);
    }
    const dynamic = isObject(value) && this.#dynamic(shape, value, at);
    if (dynamic) return dynamic;

    if (shape.options) return this.#compile(optionFor(shape.options, value), value, at);
    if (shape.item && typeof value === 'string' && shape.item.type === 'string') {
      return literal(shape.convert(value));
    }
    if (isArray(value) && (shape.item || shape.type === 'unknown')) {
      const items = value
        .map((item, index) => this.compile(shape.item ?? ANY, item, `${at}/${index}`))
        .filter((item) => !shape.item?.members || !isLiteral(item) || item.value !== undefined);
      return items.every(isLiteral) ? literal(items.map((it) => it.value)) : {kind: 'list', items};
    }
    if (isObject(value) && shape.members) {
      return record(this.members(shape.members, value, within(at)));
    }
    if (isObject(value) && shape.type === 'unknown') return this.freeRecord(value, at);
    return literal(readLiteral(shape, value, at, this.reading));
  }

  /** An object with keys of the agent's choice, whose values may be bound. */
  freeRecord(object: JsonObject, at: string): Expression {
    const {reservesKeys} = this.reading.version.syntax;
    const members = Object.entries(object).flatMap(([key, value]): Members => {
      const place = below(at, key);
      if (reservesKeys && /^@(?!@)/.test(key)) {
        const message = `The key ${quote(key)} is reserved. Double the "@" to use it as data.`;
        this.reading.error(place, message, {}, 'INVALID_RESERVED_KEY');
        return [];
      }
      return [[reservesKeys ? key.replace(/^@/, '') : key, this.compile(ANY, value, place)]];
    });
    return record(members);
  }

  /** Reads a binding, a call or a wrapped literal; undefined if the object is none of them. */
  #dynamic(shape: Shape, object: JsonObject, at: string): Expression | undefined {
    const {syntax} = this.reading.version;
    const keys = Object.keys(object);
    const pathKey = keys.find((key) => key === '@path' || key === 'path');
    const callKey = keys.find((key) => key === '@call' || key === 'call');
    const literalKey = keys.find((key) => LITERAL_KEY.test(key));
    const key = callKey ?? pathKey ?? literalKey;
    if (!key) return undefined;

    const isNative = [syntax.pathKey, syntax.callKey, syntax.wrapped && literalKey].includes(key);
    // Where any JSON may stand, an object is data unless it is exactly this version's form.
    const isExact = key.startsWith('@') || keys.every((each) => DYNAMIC_KEY.test(each));
    if (shape.type === 'unknown' && !(isNative && isExact)) return undefined;
    if (!isNative) this.foreign(at, `"${key}"`);

    const wrapped = literalKey && this.#compile(shape, object[literalKey], below(at, literalKey));
    if (key === literalKey) return wrapped as Expression;
    const source = key === callKey ? this.call(object, key, at) : this.binding(object, key, at);
    if (source.kind === 'binding' && wrapped && isLiteral(wrapped)) {
      source.seed = wrapped.value;
      this.seeds.push(source);
    }
    if (shape.role === 'url') return {kind: 'url', source, at};
    // Functions coerce their own arguments: they tell absent data from empty data.
    if (this.#callDepth || shape.type === 'unknown') return source;
    return {kind: 'convert', source, to: shape.convert};
  }

  binding(object: JsonObject, key: string, at: string): Binding {
    const path = object[key];
    if (typeof path !== 'string') throw mismatch(below(at, key), 'a JSON Pointer', path);
    if (path.length > 10_000) throw new Fault('DATA_ERROR', `The path ${quote(path)} is too long.`);
    return this.reading.version.syntax.binding(path);
  }
}
