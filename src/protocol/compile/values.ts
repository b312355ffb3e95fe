import * as z from 'zod/mini';
import type {FunctionType} from '../../catalog/catalog.js';
import {convert, optionFor, parseInput} from '../../catalog/convert.js';
import {parseWith} from '../../catalog/parse.js';
import {isArray, isObject, type JsonObject} from '../../common/json.js';
import {standsForList, toList} from '../../common/coerce.js';
import {respell, withKnownKeys} from '../../common/names.js';
import {below} from '../../common/pointer.js';
import {CodedError, messageOfError, quote} from '../../common/errors.js';
import {enforce} from '../../common/limits.js';
import {findFunction, makeCall, refusedValue} from '../../model/calls.js';
import {literal} from '../../model/definition.js';
import type {
  Action,
  Binding,
  Call,
  ChildList,
  Expression,
  Members,
} from '../../model/definition.js';
import {parseFormatString} from '../../model/format-string.js';
import {catalogFor, findCatalog} from '../catalogs.js';
import {valueError, type Translation} from '../translation.js';
import type {RawComponent} from '../version.js';
import {readAction} from './actions.js';
import {readChildren} from './children.js';
import {readLiteral} from './literals.js';
import {isPerItem} from '../../catalog/roles.js';
import {ANY, CONDITION, membersOf, type Shape} from '../../catalog/shape.js';

const LITERAL_KEYS = ['', 'String', 'Number', 'Boolean', 'Array'].map((type) => `literal${type}`);
const DYNAMIC_KEYS = [
  'path',
  '@path',
  'call',
  '@call',
  'args',
  'returnType',
  'catalogId',
  ...LITERAL_KEYS,
];
/** Stands in for a broken pattern, which no text may pass. */
const NO_MATCH = '(?!)';

const within = (at: string) => ({placeOf: (key: string) => below(at, key)});

const isLiteral = (each: Expression) => each.kind === 'literal';

/**
 * Whether we must report it when this value is missing. Inside a value that zod parses whole, zod
 * reports that itself, except for children and actions, of which it knows nothing.
 */
const isDemanded = ({required, isInput, role}: Shape) => required && (!isInput || !!role);

const takesNull = (shape: Shape) =>
  shape.type === 'unknown'
    ? shape.isFree
    : (shape.isInput || !!shape.input) && z.validate(shape.outer, null);

function record(members: Members): Expression {
  const constants = members.flatMap(([key, each]) => (isLiteral(each) ? [[key, each.value]] : []));
  if (constants.length < members.length) return {kind: 'record', members};
  return literal(Object.fromEntries(constants));
}

/** Compiles the values of one component against their schemas. A wrong one costs only itself. */
export class ValueCompiler {
  readonly children: ChildList[] = [];
  readonly actions: Action[] = [];
  readonly urls: string[] = [];
  readonly seeds: Binding[] = [];
  itemConditions: Map<unknown, Expression> | undefined;
  #callDepth = 0;
  /** The function whose arguments are being compiled. */
  #called: FunctionType | undefined;

  constructor(readonly translation: Translation) {}

  compile(shape: Shape, value: unknown, at: string): Expression {
    try {
      return this.#compile(shape, value, at);
    } catch (error) {
      this.translation.caught(error, at);
      if (this.#callDepth && shape.required) return refusedValue(messageOfError(error), at);
      return literal(shape.role === 'pattern' ? NO_MATCH : this.#fallbackOf(shape));
    }
  }

  /** Compiles the members that `shapes` lists. Any others are held against `rest`, or else reported. */
  members(
    shapes: Map<string, Shape>,
    given: JsonObject,
    {placeOf, spell = String}: Pick<RawComponent, 'placeOf' | 'spell'>,
    rest?: Shape,
  ): Members {
    const members: Members = [];
    const sentAs = new Map<string, string>();
    for (const key of Object.keys(given)) {
      if (shapes.has(key)) continue;
      const meant = respell(key, shapes.keys());
      if (meant && !(meant in given)) {
        sentAs.set(meant, key);
        this.translation.respelt(placeOf(key), key, meant);
      } else if (rest) members.push([key, this.compile(rest, given[key], placeOf(key))]);
      else if (given[key] !== null)
        this.translation.unknownKey(placeOf(key), key, [...shapes.keys()].map(spell));
    }
    for (const [name, shape] of shapes) {
      const key = sentAs.get(name) ?? name;
      const fallback = this.#fallbackOf(shape);
      if (given[key] !== undefined || isDemanded(shape)) {
        members.push([name, this.compile(shape, given[key], placeOf(key))]);
      } else if (fallback !== undefined) members.push([name, literal(fallback)]);
    }
    return members;
  }

  /** Warns of a form that belongs to another protocol version, and is accepted all the same. */
  foreign(at: string, form: string): void {
    const {name} = this.translation.version;
    this.translation.warn(at, `${form} is not the spelling of A2UI ${name}, but was understood.`);
  }

  /** A key with an "@" is the protocol's. One that we do not know may change the meaning, so it is never passed over in silence. */
  checkMarks(object: unknown, at: string, known: string[]): void {
    for (const key of isObject(object) ? Object.keys(object) : [])
      if (key[0] === '@' && !known.includes(key))
        this.translation.warn(
          below(at, key),
          `The key ${quote(key)} is not known here, and was ignored.`,
        );
  }

  call(source: JsonObject, key: string, at: string): Expression {
    this.checkMarks(source, at, ['@call']);
    const {translation} = this;
    const {[key]: name, catalogId} = source;
    const args = source['args'] ?? {};
    const catalog = catalogFor(catalogId, `${at}/catalogId`, translation);
    const functions =
      translation.version.functionsOf?.(catalog, translation.host.catalogs) ?? catalog.functions;
    if (typeof name !== 'string') throw valueError(below(at, key), 'the name of a function', name);
    if (!isObject(args)) throw valueError(`${at}/args`, 'an object of named arguments', args);
    const found = translation.attempt(below(at, key), () => findFunction(name, functions));
    if (!found) return refusedValue(translation.lastLoss!.message, at, true);
    // A host that has set no catalog has not chosen ours, so the agent's own `search(query)` stays the agent's.
    const isAgentsOwn =
      !!found.engine &&
      'extension' in catalog &&
      !!translation.version.functionsOf &&
      Object.keys(args).length > 0 &&
      Object.keys(args).every((arg) => !membersOf(found.args!).has(arg));
    const type = isAgentsOwn ? {} : found;

    const isNamed = typeof catalogId === 'string';
    const meant = isNamed ? catalogId : translation.catalogId;
    const isForAgent = !type.run && !!translation.version.functionsOf;
    if (isForAgent && (!meant || (isNamed && !findCatalog(meant, translation.host.catalogs)))) {
      const cause = meant ? `its catalog ${quote(meant)} is unknown` : 'nothing names its catalog';
      const message = `${quote(name)} cannot be sent to the agent: ${cause}.`;
      translation.error(at, message, {expected: 'a known "catalogId"'}, 'CATALOG_ERROR');
      return refusedValue(message, at);
    }

    const {lastLoss, errors} = translation;
    const known = errors.length;
    const given = this.#arguments(type, args, `${at}/args`);
    if (isForAgent && translation.lastLoss !== lastLoss) {
      for (const error of errors.slice(known))
        if (error.code === 'VALIDATION_FAILED' && error.severity === 'error')
          Object.assign(error, {code: 'EXPRESSION_ERROR', message: `${name}: ${error.message}`});
      return refusedValue(translation.lastLoss!.message, at);
    }
    const call = makeCall(name, type, given, at, (format) => {
      const place = `${at}/args/${type.interpolates}`;
      if (format.kind !== 'literal') return {kind: 'interpolate', source: format, functions, at};
      const onError = (error: unknown) => translation.caught(error, place);
      const options = {functions, limits: translation.limits, at: place, onError};
      const parse = () => parseFormatString(String(format.value), options);
      return translation.attempt(place, parse) ?? refusedValue(translation.lastLoss!.message, at);
    });
    return isNamed ? {...call, catalogId} : call;
  }

  /** The call that reads a named formula. Undefined if the catalog has no formulas. */
  namedFormula(name: string, at: string): Call | undefined {
    const type = catalogFor(undefined, at, this.translation).functions.get('formula');
    return type?.engine
      ? makeCall('formula', type, [['name', literal(name)]], at, (each) => each)
      : undefined;
  }

  #arguments(type: FunctionType, args: JsonObject, at: string): Members {
    enforce(this.translation.limits, 'expressionDepth', ++this.#callDepth);
    const outer = this.#called;
    this.#called = type;
    const shapes = type.args
      ? membersOf(type.args)
      : new Map(Object.keys(args).map((arg) => [arg, ANY]));
    const members = this.members(shapes, args, within(at));
    this.#called = outer;
    this.#callDepth--;
    return members;
  }

  /** A function parses its own arguments, so a default that is parsed already is not among them. */
  #fallbackOf(shape: Shape): unknown {
    return this.#callDepth && shape.input ? undefined : shape.fallback;
  }

  /** Reads a value as the input of a schema that zod parses whole: now, or when its data is known. */
  #parsed(shape: Shape, value: unknown, at: string): Expression {
    const source = this.#compile(shape.input!, value, at);
    if (source.kind === 'literal') {
      const output = parseWith(shape.outer, source.value, at);
      return this.#callDepth ? source : literal(output);
    }
    if (this.#callDepth) return source;
    return {
      kind: 'convert',
      source,
      at,
      to: (input, refusals) => parseInput(shape, input, refusals),
    };
  }

  #compile(shape: Shape, value: unknown, at: string): Expression {
    // By far the most common value, as in the options of a long list.
    if (typeof value === 'string' && shape.isAnyText) return literal(value);
    if (value === undefined || (value === null && !takesNull(shape))) {
      if (isDemanded(shape)) throw valueError(at, shape.expected, value);
      return literal(this.#fallbackOf(shape));
    }
    if (typeof value === 'number' && !Number.isFinite(value))
      throw new CodedError('VALIDATION_FAILED', 'The number is too large, or is not a number.');
    if (shape.input) return this.#parsed(shape, value, at);
    if (value === null) return literal(value);
    if (shape.role === 'action') {
      const action = readAction(value, at, this);
      this.actions.push(action);
      return literal(action);
    }
    if (shape.role === 'child' || shape.role === 'children') {
      const list = readChildren(shape, value, at, this);
      this.children.push(list);
      return literal(list);
    }
    if (isObject(value) && isPerItem(shape.schema)) {
      const standIn = {forEachItem: value};
      (this.itemConditions ??= new Map()).set(standIn, this.compile(CONDITION, value, at));
      return literal(standIn);
    }
    const dynamic = isObject(value) && this.#dynamic(shape, value, at);
    if (dynamic) return dynamic;

    if (shape.options) return this.#compile(optionFor(shape.options, value), value, at);
    if (shape.item && typeof value === 'string' && shape.item.type === 'string') {
      return this.#compile(shape, toList(value), at);
    }
    if (shape.item && standsForList(value, shape.item.members)) {
      this.translation.warn(at, 'An object was read as the list of its values. Send a list.');
      return this.#compile(shape, Object.values(value), at);
    }
    if (isArray(value) && (shape.item || shape.isFree)) {
      const items = value
        .map((item, index) => this.compile(shape.item ?? ANY, item, `${at}/${index}`))
        .filter((item) => !shape.item?.members || !isLiteral(item) || item.value !== undefined);
      return items.every(isLiteral) ? literal(items.map((it) => it.value)) : {kind: 'list', items};
    }
    if (isObject(value) && shape.members) {
      return record(this.members(shape.members, value, within(at), shape.rest));
    }
    if (isObject(value) && shape.isFree) return this.freeRecord(value, at);
    if (this.#called?.judgesTruth && shape.type === 'boolean') return literal(value);
    // Arguments that go to the agent are not mended.
    if (this.#called && !this.#called.run && !z.validate(shape.schema, value))
      throw valueError(at, shape.expected, value);
    const plain = readLiteral(shape, value, at, this.translation);
    if (shape.role !== 'url' || !plain) return literal(plain);
    this.urls.push(plain as string);
    return literal(this.translation.host.isTrial ? '' : plain);
  }

  /** An object with keys of the agent's choice, whose values may be bound. */
  freeRecord(object: JsonObject, at: string): Expression {
    const {reservesKeys} = this.translation.version.syntax;
    const members = Object.entries(object).flatMap(([key, value]): Members => {
      const place = below(at, key);
      if (reservesKeys && /^@(?!@)/.test(key)) {
        const message = `The key ${quote(key)} is reserved. Double the "@" to use it as data.`;
        this.translation.error(place, message, {}, 'INVALID_RESERVED_KEY');
        return [];
      }
      return [[reservesKeys ? key.replace(/^@/, '') : key, this.compile(ANY, value, place)]];
    });
    return record(members);
  }

  /** Reads a binding, a call or a wrapped literal; undefined if the object is none of them. */
  #dynamic(shape: Shape, given: JsonObject, at: string): Expression | undefined {
    const {syntax} = this.translation.version;
    const isAsListed = Object.keys(given).every((key) => shape.members?.has(key));
    const isRespelt = !isAsListed && (!shape.isFree || syntax.wrapped);
    const object = isRespelt ? withKnownKeys(given, DYNAMIC_KEYS) : given;
    const keys = Object.keys(object);
    const pathKey = keys.find((key) => key === '@path' || key === 'path');
    const callKey = keys.find((key) => key === '@call' || key === 'call');
    const literalKey = keys.find((key) => LITERAL_KEYS.includes(key));
    const key = callKey ?? pathKey ?? literalKey;
    if (!key) return undefined;

    const isNative = [syntax.pathKey, syntax.callKey, syntax.wrapped && literalKey].includes(key);
    // Where any JSON may stand, an object is data unless it is exactly this version's form.
    const isExact = key.startsWith('@') || keys.every((each) => DYNAMIC_KEYS.includes(each));
    if (shape.isFree && !(isNative && isExact)) return undefined;
    if (key === 'literal' && shape.members?.has(key)) return undefined;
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
    if (this.#callDepth || shape.isFree) return source;
    const engine = source.kind === 'call' && shape.type === 'boolean' ? source.engine : undefined;
    if (engine) return {kind: 'convert', source, at, to: engine.isTrue};
    const isText = shape.type === 'string';
    return {
      kind: 'convert',
      source,
      at,
      isText,
      to: (data, refusals) => convert(shape, data, refusals),
    };
  }

  binding(object: JsonObject, key: string, at: string): Binding {
    const path = object[key];
    this.checkMarks(object, at, ['@path', '@child']);
    if (typeof path !== 'string') throw valueError(below(at, key), 'a JSON Pointer', path);
    if (path.length > 10_000)
      throw new CodedError('DATA_ERROR', `The path ${quote(path)} is too long.`);
    return this.translation.version.syntax.binding(path);
  }
}
