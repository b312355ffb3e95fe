import {optionFor} from '../../catalog/convert.js';
import {ANY, type Shape} from '../../catalog/shape.js';
import {CodedError, quote} from '../../common/errors.js';
import type {JsonObject} from '../../common/json.js';
import {nearest, respell} from '../../common/names.js';
import {demandAll, invalid, nameArguments} from './arguments.js';
import type {CallNode, Node} from './parse.js';
import {builtIn, type Signature} from './signatures.js';
import type {Vocabulary} from './vocabulary.js';

/** What a value needs of the scope that it stands in. */
export interface Names {
  readonly vocabulary: Vocabulary;
  /** Follows variables to what they hold. A component's name, and one that is not defined, stay names. */
  resolve(node: Node): Node;
  /** The id of a child. One that is written in place is compiled under `inlineId`. */
  childId(node: Node, inlineId: string): string;
  /** Runs a step of compiling. Throws if variables multiply or nest without end. */
  within<Result>(step: () => Result): Result;
}

const EVENT = builtIn('Event', 'name, context?, userMessage?');
const TEMPLATE = builtIn('_template', 'path, component');

export const isCallOf = (node: Node, name: string): node is Node & CallNode =>
  node.kind === 'call' && node.name === name;

export const stringIn = (node: Node | undefined) =>
  node?.kind === 'literal' && typeof node.value === 'string' ? node.value : undefined;

const NOUNS = {list: 'a list', map: 'a map', path: 'a path', check: 'a check', skip: '"_"'};

const described = (node: Node) =>
  node.kind === 'literal'
    ? quote(node.value)
    : node.kind === 'name'
      ? `the name ${node.text}`
      : node.kind === 'call'
        ? `${node.name}(…)`
        : NOUNS[node.kind];

/** Its end is still to come, and it means nothing before that. */
const isPending = (node: Node) => !!node.isOpen && node.kind !== 'list' && node.kind !== 'map';

function fits({type, values, role, options, isFree}: Shape, value: unknown): boolean {
  if (value === null || isFree) return true;
  if (options) return options.some((option) => fits(option, value));
  if (values && !role) return typeof value === 'string' && !!respell(value, values);
  return typeof value === (values ? 'string' : type);
}

/** Turns the values of one call into JSON, by the shapes of its parameters. */
export class Values {
  readonly #names: Names;
  readonly #signature: Signature | undefined;

  constructor(names: Names, signature?: Signature) {
    this.#names = names;
    this.#signature = signature;
  }

  /** @param id Where it may hold components: the id that one would get here. */
  compile(given: Node, shape: Shape, key: string, id = ''): unknown {
    return this.#names.within(() => {
      const node = this.#names.resolve(given);
      if (node.kind === 'literal' && node.value === null) return null;
      if (shape.role === 'child') return this.#child(node, key, id);
      if (shape.role === 'children') return this.#children(node, key, id);
      if (shape.role === 'action') return this.#action(node, key);
      if (node.kind === 'path') return this.#keyed('path', node.text);
      if (node.kind === 'list') return this.#list(node.items, shape, key, id);
      if (node.kind === 'map') return this.#map(node, shape, key, id);
      if (node.kind === 'literal' && fits(shape, node.value)) return node.value;
      if (isCallOf(node, 'Event') && shape.isFree) return this.#action(node, key);
      if (node.kind === 'call' && this.#names.vocabulary.isFunction(node.name))
        return this.call(node);
      throw this.#misfit(node, key, shape.expected, shape.values);
    });
  }

  /** A value of the data model, which is plain JSON. Of what is unfinished, only a growing string counts. */
  data(given: Node, path: string[], onGrowing: (path: string[]) => void): unknown {
    return this.#names.within(() => {
      const node = this.#names.resolve(given);
      const isEmpty = (each: Node) =>
        each.isOpen &&
        (each.kind === 'list' ? !each.items.length : each.kind === 'map' && !each.entries.length);
      const below = (each: Node, key: string) =>
        this.data(each, each.isOpen ? [...path, key] : path, onGrowing);
      if (node.kind === 'list')
        return node.items.flatMap((item, at) => (isEmpty(item) ? [] : [below(item, String(at))]));
      if (node.kind === 'map')
        return Object.fromEntries(
          node.entries.flatMap(({key, value}) =>
            isEmpty(value) ? [] : [[key, below(value, key)]],
          ),
        );
      if (node.kind !== 'literal') throw this.#misfit(node, 'data', 'a literal, a list or a map');
      if (node.isOpen) onGrowing(path);
      return node.value;
    });
  }

  call({name, args}: CallNode): JsonObject {
    const catalogId = args.find(({key}) => key === 'catalogId')?.value;
    const entry = this.#names.vocabulary.function(
      name,
      catalogId && this.string(catalogId, 'catalogId'),
    );
    const given = nameArguments(args, entry.signature, ['catalogId']);
    if (!entry.signature.named.has('catalogId')) given.delete('catalogId');
    return this.callWith(given, entry.signature, entry.catalogId);
  }

  callWith(given: Map<string, Node>, signature: Signature, catalogId?: string): JsonObject {
    demandAll(given, signature);
    const inner = new Values(this.#names, signature);
    // A function reads its arguments leniently, as `length` takes a list.
    const args = [...given].map(([key, node]) => {
      const shape = signature.named.get(key)!;
      return [key, inner.compile(node, shape.values || shape.item ? shape : ANY, key)];
    });
    return {
      ...this.#keyed('call', signature.name),
      ...(catalogId && {catalogId}),
      args: Object.fromEntries(args),
    };
  }

  string(given: Node, key: string): string {
    const node = this.#names.resolve(given);
    const text = stringIn(node);
    if (text === undefined || node.isOpen) throw this.#misfit(node, key, 'a string');
    return text;
  }

  #keyed(key: 'path' | 'call', value: string): JsonObject {
    return {[this.#names.vocabulary.version === '1.0' ? `@${key}` : key]: value};
  }

  #misfit(node: Node, key: string, expected: string, values: string[] = []): CodedError {
    const reason = `${quote(key)} is ${described(node)}; it must be ${expected}.`;
    const note = node.kind === 'name' ? ` No value is named ${node.text}.` : '';
    return invalid(reason + note, this.#signature, nearest(stringIn(node) ?? '', values));
  }

  #child(node: Node, key: string, id: string): string {
    const isComponent =
      node.kind === 'call' &&
      !/^(Event|_template)$/.test(node.name) &&
      !this.#names.vocabulary.isFunction(node.name);
    // An id in quotes is what the protocol's JSON has.
    const written = stringIn(node);
    if (written !== undefined && /^[\w-]+$/.test(written))
      return this.#names.childId({kind: 'name', text: written}, id);
    if (node.kind === 'name' || isComponent) return this.#names.childId(node, id);
    throw this.#misfit(node, key, 'a component, such as Text("…"), or its name');
  }

  #children(node: Node, key: string, id: string): unknown {
    const {resolve} = this.#names;
    if (node.kind === 'list')
      return node.items.flatMap((item, at) =>
        item.kind === 'literal' && item.isOpen
          ? []
          : this.#child(resolve(item), key, `${id}_${at}`),
      );
    if (!isCallOf(node, '_template'))
      throw this.#misfit(node, key, 'a list of components, or a _template');
    const given = nameArguments(node.args, TEMPLATE);
    demandAll(given, TEMPLATE);
    const path = resolve(given.get('path')!);
    if (path.kind !== 'path') throw this.#misfit(path, '_template', 'given a path first');
    return {componentId: this.#child(resolve(given.get('component')!), key, id), path: path.text};
  }

  #action(node: Node, key: string): unknown {
    if (node.kind !== 'call' || node.isOpen)
      throw this.#misfit(node, key, 'Event("name"), or a function');
    if (node.name !== 'Event') return {functionCall: this.call(node)};
    const given = nameArguments(node.args, EVENT);
    demandAll(given, EVENT);
    const inner = new Values(this.#names, EVENT);
    const event: JsonObject = {name: inner.string(given.get('name')!, 'name')};
    const [context, message] = ['context', 'userMessage'].map(
      (each) => given.has(each) && this.#names.resolve(given.get(each)!),
    );
    if (context && context.kind !== 'map') throw inner.#misfit(context, 'context', 'a map');
    if (context) event['context'] = inner.compile(context, ANY, 'context');
    if (!message) return {event};
    if (this.#names.vocabulary.version !== '1.0')
      throw invalid('An Event has a userMessage only from v1.0 on.');
    const isText =
      message.kind === 'path' || message.kind === 'call' || stringIn(message) !== undefined;
    if (!isText) throw inner.#misfit(message, 'userMessage', 'a string, a path or a function');
    return {event: {...event, userMessage: inner.compile(message, ANY, 'userMessage')}};
  }

  #list(items: Node[], given: Shape, key: string, id: string): unknown[] {
    const shape = given.options ? optionFor(given.options, []) : given;
    if (!shape.item && !shape.isFree)
      throw this.#misfit({kind: 'list', items}, key, shape.expected);
    const item = shape.item ?? ANY;
    const isOption = [...(item.members?.keys() ?? [])].join() === 'label,value';
    const isWhole = (node: Node) =>
      node.kind === 'map'
        ? !node.isOpen || node.entries.length >= (item.members?.size ?? Infinity)
        : !isPending(node);
    return items.filter(isWhole).map((node, at) => {
      const label = isOption ? stringIn(this.#names.resolve(node)) : undefined;
      return label === undefined
        ? this.compile(node, item, key, `${id}_${at}`)
        : {label, value: label};
    });
  }

  #map(node: Node & {kind: 'map'}, given: Shape, key: string, id: string): JsonObject {
    const keys = Object.fromEntries(node.entries.map((entry) => [entry.key, {}]));
    const shape = given.options ? optionFor(given.options, keys) : given;
    if (!shape.members && !shape.isFree) throw this.#misfit(node, key, shape.expected);
    const escapes = !shape.members && this.#names.vocabulary.version === '1.0';
    return Object.fromEntries(
      node.entries.map(({key, value}) => [
        // A map is data, and v1.0 keeps a single "@" for itself.
        escapes ? key.replace(/^@/, '@@') : key,
        this.compile(value, shape.members?.get(key) ?? shape.rest ?? ANY, key, `${id}_${key}`),
      ]),
    );
  }
}
