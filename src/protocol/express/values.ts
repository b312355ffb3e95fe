import {optionFor} from '../../catalog/convert.js';
import {FORMULA_PATH} from '../../catalog/extended/formula-names.js';
import {ANY, type Shape} from '../../catalog/shape.js';
import {CodedError, quote} from '../../common/errors.js';
import {isContainer, type JsonObject} from '../../common/json.js';
import {nearest, respell} from '../../common/names.js';
import {demandAll, invalid, nameArguments} from './arguments.js';
import {isCallOf, operation, partsOf, stringIn, type CallNode, type Node} from './nodes.js';
import {binaryOperator, NOT} from './operators.js';
import {builtIn, type Signature} from './signatures.js';
import type {Vocabulary} from './vocabulary.js';

/** What a value needs of the scope that it stands in. */
export interface Names {
  readonly vocabulary: Vocabulary;
  /** Follows variables to what they hold. A component's name, and one that is not defined, stay names. */
  resolve(node: Node): Node;
  /** Like `resolve`, but it stops at a name or a path that a Formula stands for, and gives the call that reads that. */
  follow(node: Node): Node;
  /** Makes a Formula component, and gives its id. */
  addFormula(id: string, value: unknown, line: number): string;
  /** Reports a mistake in a formula. Throws it where it has to cost more than that formula. */
  spare(error: unknown, line?: number): void;
  /** Works out a formula that reads no data. */
  startingValue(node: CallNode): unknown;
  unknownName(node: Node & {text: string}): CodedError;
  readonly maxCallDepth: number;
  /** The id of a child. One that is written in place is compiled under `inlineId`. */
  childId(node: Node, inlineId: string): string;
  /** Runs a step of compiling. Throws if variables multiply or nest without end. */
  within<Result>(step: () => Result): Result;
}

const EVENT = builtIn('Event', 'name, context?, userMessage?');
const TEMPLATE = builtIn('_template', 'path, component');

/** Begins the id of the Formula that holds a template's unnamed list. */
export const LIST_PREFIX = '_list_';

export const hasRole = (shape: Shape, role: RegExp): boolean =>
  role.test(shape.role ?? '') ||
  [shape.item ?? [], shape.options ?? [], [...(shape.members?.values() ?? [])]]
    .flat()
    .some((each) => hasRole(each, role));

const isOption = (shape: Shape | undefined) =>
  [...(shape?.members?.keys() ?? [])].join() === 'label,value';

/** Gives an error the line of the innermost part that has it. */
function onLine<Result>(line: number | undefined, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    if (error instanceof CodedError) error.details.line ??= line;
    throw error;
  }
}

const callDepthOf = (value: unknown): number =>
  isContainer(value)
    ? Object.values(value).reduce<number>((most, each) => Math.max(most, callDepthOf(each)), 0) +
      Number('args' in value)
    : 0;

const NOUNS = {
  list: 'a list',
  map: 'a map',
  path: 'a path',
  check: 'a check',
  skip: '"_"',
  fault: 'a formula',
};

const described = (node: Node) =>
  node.kind === 'literal'
    ? quote(node.value)
    : node.kind === 'name'
      ? `the name ${node.text}`
      : node.kind === 'call'
        ? node.sign
          ? 'a formula'
          : `${node.name}(…)`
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
  readonly #isPart: boolean;

  /** @param isPart It is inside a call or an action, which a mistake in it costs whole. */
  constructor(names: Names, signature?: Signature, isPart = false) {
    this.#isPart = isPart;
    this.#names = names;
    this.#signature = signature;
  }

  /** @param id Where it may hold components: the id that one would get here. */
  compile(given: Node, shape: Shape, key: string, id = ''): unknown {
    return this.#names.within(() => {
      const {resolve, follow} = this.#names;
      // Only Express knows what to make of a component, an action or a bare option.
      const isPasted =
        hasRole(shape, /^(child|action)/) || (isOption(shape.item) && this.#hasBareOption(given));
      const pasted = isPasted ? resolve(given) : undefined;
      const node =
        pasted && (shape.role || /^(list|map)$/.test(pasted.kind)) ? pasted : follow(given);
      if (node.kind === 'literal' && node.value === null) return null;
      if (shape.role === 'child') return this.#child(node, key, id);
      if (shape.role === 'children') return this.#children(node, key, id);
      if (shape.role === 'action')
        return this.#guarded(
          () => this.#action(node, key),
          () => this.#steps([]),
        );
      if (node.kind === 'path') return this.#keyed('path', node.text);
      if (node.kind === 'list') return this.#list(node.items, shape, key, id);
      if (node.kind === 'map') return this.#map(node, shape, key, id);
      if (node.kind === 'literal' && fits(shape, node.value)) return node.value;
      if (isCallOf(node, 'Event') && shape.isFree) return this.#action(node, key);
      const isFormula =
        node.kind === 'call'
          ? this.#names.vocabulary.isFunction(node.name)
          : /^(name|fault)$/.test(node.kind);
      if (!isFormula) throw this.#misfit(node, key, shape.expected, shape.values);
      return this.#guarded(
        () => {
          if (node.kind !== 'call') throw this.#misfit(node, key, shape.expected);
          return this.call(node);
        },
        () => this.#standIn(key, shape),
      );
    });
  }

  /** Compiles a whole formula or action. After a mistake in it, the stand-in takes its place. */
  #guarded(compile: () => unknown, standIn: () => unknown): unknown {
    if (this.#isPart) return compile();
    try {
      return this.whole(compile());
    } catch (error) {
      this.#names.spare(error);
      return standIn();
    }
  }

  /** Refuses a formula that is so deep that it would cost the whole message. */
  whole<Compiled>(compiled: Compiled): Compiled {
    const {maxCallDepth, vocabulary} = this.#names;
    if (!vocabulary.hasFormulas || callDepthOf(compiled) <= maxCallDepth) return compiled;
    throw invalid(
      `A formula may be at most ${maxCallDepth} calls or operators deep. Give a part of it a name.`,
    );
  }

  /** A condition that cannot be read neither shows anything nor lets anything through. */
  #standIn(key: string, {type}: Shape): unknown {
    if (key === 'visible' || key === 'disabled') return key === 'disabled';
    const call = (name: string, args: JsonObject) =>
      this.call({
        kind: 'call',
        name,
        line: 0,
        args: Object.entries(args).map(([key, value]) => ({
          key,
          value: {kind: 'literal', value: value as number},
        })),
      });
    // Both have no value. The second is a figure, which shows as a dash.
    return /^(array|object|boolean)$/.test(type)
      ? call('get', {value: 0, key: 0})
      : call('divide', {a: 0, b: 0});
  }

  #hasBareOption(given: Node): boolean {
    const {resolve} = this.#names;
    const node = resolve(given);
    return node.kind === 'list' && node.items.some((item) => stringIn(resolve(item)) !== undefined);
  }

  /** A value of the data model, which is plain JSON. Of what is unfinished, only a growing string counts. */
  data(given: Node, path: string[], onGrowing: (path: string[]) => void): unknown {
    return this.#names.within(() => {
      const node = this.#names.resolve(given);
      const isEmpty = (each: Node) =>
        each.isOpen && each.kind !== 'literal' && (each.kind === 'call' || !partsOf(each).length);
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
      if (node.kind === 'call' && !node.isOpen && this.#names.vocabulary.givesValue(node.name)) {
        if (node.sign) this.#demandFor(node);
        if (this.#names.vocabulary.hasFormulas) return this.#names.startingValue(node);
      }
      if (node.kind !== 'literal') throw this.#misfit(node, 'data', 'a literal, a list or a map');
      if (node.isOpen) onGrowing(path);
      return node.value;
    });
  }

  call(node: Node & CallNode): JsonObject {
    return onLine(node.line, () => {
      if (node.isOpen) throw invalid(`${node.name}(…) has no end.`);
      if (node.sign) this.#demandFor(node);
      return this.#isPart ? this.#call(node) : this.whole(this.#call(node));
    });
  }

  #demandFor({sign, name}: CallNode): void {
    this.#names.vocabulary.demandFormulas(`The operator ${quote(sign)}`, name);
  }

  #call({name, args}: CallNode): JsonObject {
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
    const inner = new Values(this.#names, signature, true);
    // A function reads its arguments leniently, as `length` takes a list.
    const args = [...given].map(([key, node]) => {
      const shape = signature.named.get(key)!;
      return [
        key,
        inner.compile(
          node,
          shape.values || shape.item || shape.role === 'action' ? shape : ANY,
          key,
        ),
      ];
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
    if (node.kind === 'fault') return new CodedError('PARSE_ERROR', node.reason, {line: node.line});
    if (node.kind === 'name' && this.#names.vocabulary.hasFormulas && key !== 'data')
      return this.#names.unknownName(node);
    const reason = `${quote(key)} is ${described(node)}; it must be ${expected}.`;
    const note = node.kind === 'name' ? ` No value is named ${node.text}.` : '';
    return invalid(reason + note, this.#signature, nearest(stringIn(node) ?? '', values));
  }

  #child(node: Node, key: string, id: string): string {
    const isComponent = node.kind === 'call' && this.#names.vocabulary.isComponent(node.name);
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
        item.kind === 'literal' && item.isOpen ? [] : this.#listed(item, key, `${id}_${at}`),
      );
    if (!isCallOf(node, '_template'))
      throw this.#misfit(node, key, 'a list of components, or a _template');
    const given = nameArguments(node.args, TEMPLATE);
    demandAll(given, TEMPLATE);
    const path = this.#guarded(
      () => this.#itemsPath(given.get('path')!, id, node.line),
      () => undefined,
    );
    if (path === undefined) return [];
    return {componentId: this.#child(resolve(given.get('component')!), key, id), path};
  }

  /** The ids for one item of a list of children. A choice among components shows each on its condition. */
  #listed(given: Node, key: string, id: string, condition?: Node): string[] {
    const {resolve, vocabulary} = this.#names;
    const node = resolve(given);
    const and = (own: Node, line: number) =>
      condition ? operation(binaryOperator('&&')!, [condition, own], line) : own;
    if (node.kind === 'call' && condition && vocabulary.isComponent(node.name)) {
      const own = node.args.find((each) => each.key === 'visible');
      const visible = {key: 'visible', value: own ? and(own.value, node.line) : condition};
      return [
        this.#child(
          {...node, args: [...node.args.filter((each) => each !== own), visible]},
          key,
          id,
        ),
      ];
    }
    if (condition && node.kind === 'literal' && !node.value) return [];
    const isFormula = node.kind === 'fault' || (node.kind === 'call' && !!node.sign);
    if (!isFormula && !condition) return [this.#child(node, key, id)];
    const sides = () => {
      if (node.kind === 'call' && node.sign) this.#demandFor(node);
      if (node.kind === 'fault') throw this.#misfit(node, key, '');
      if (node.kind !== 'call' || !/^(if|both)$/.test(node.name))
        throw invalid(
          'A child cannot be a formula. Write Text(formula), or give a component visible=condition.',
        );
      const [test, yes, no] = partsOf(node) as [Node, Node, Node?];
      const unless = operation(NOT, [test], node.line);
      return this.#names.within(() => [
        ...this.#listed(yes, key, id, and(test, node.line)),
        ...(no ? this.#listed(no, key, `${id}_else`, and(unless, node.line)) : []),
      ]);
    };
    return this.#guarded(sides, () => []) as string[];
  }

  /** The path of a template. A list that has no name gets a Formula of its own. */
  #itemsPath(given: Node, id: string, line: number): string {
    const {follow, vocabulary} = this.#names;
    const node = follow(given);
    if (node.kind === 'path') return node.text;
    if (node.kind === 'call' && node.sign) this.#demandFor(node);
    if (!vocabulary.hasFormulas || node.isOpen || node.kind === 'literal')
      throw this.#misfit(
        node,
        '_template',
        `given ${vocabulary.hasFormulas ? 'a list' : 'a path'} first`,
      );
    const name = isCallOf(node, 'formula') ? stringIn(node.args[0]?.value) : undefined;
    if (name !== undefined) return FORMULA_PATH + name;
    const value = this.whole(new Values(this.#names, TEMPLATE, true).compile(node, ANY, 'list'));
    return FORMULA_PATH + this.#names.addFormula(LIST_PREFIX + id, value, line);
  }

  #steps(items: Node[]): unknown {
    this.#names.vocabulary.demandFormulas('A list of steps', 'steps');
    const {signature, catalogId} = this.#names.vocabulary.function('steps');
    const given = new Map<string, Node>([['steps', {kind: 'list', items}]]);
    return {functionCall: this.callWith(given, signature, catalogId)};
  }

  #action(node: Node, key: string): unknown {
    if (node.kind === 'list' && !node.isOpen) return this.#steps(node.items);
    if (node.kind !== 'call' || node.isOpen)
      throw this.#misfit(node, key, 'Event("name"), or a function');
    if (node.sign) this.#demandFor(node);
    if (node.sign || (node.name === 'if' && this.#names.vocabulary.hasOwn('if')))
      throw new CodedError('VALIDATION_FAILED', 'A formula cannot choose among steps.', {
        line: node.line,
        expected:
          'a formula inside the step, as in set($/a, c ? 1 : 2), or two controls with visible=',
      });
    if (node.name !== 'Event') return {functionCall: this.call(node)};
    const given = nameArguments(node.args, EVENT);
    demandAll(given, EVENT);
    const inner = new Values(this.#names, EVENT, true);
    const event: JsonObject = {name: inner.string(given.get('name')!, 'name')};
    const [context, message] = ['context', 'userMessage'].map(
      (each) => given.has(each) && this.#names.resolve(given.get(each)!),
    );
    if (context && context.kind !== 'map') throw inner.#misfit(context, 'context', 'a map');
    if (context) event['context'] = inner.compile(context, ANY, 'context');
    if (!message) return {event};
    if (this.#names.vocabulary.version !== '1.0')
      throw invalid('An Event has a userMessage only from v1.0 on.');
    const isText = /^(path|call|name)$/.test(message.kind) || stringIn(message) !== undefined;
    if (!isText) throw inner.#misfit(message, 'userMessage', 'a string, a path or a function');
    return {
      event: {...event, userMessage: inner.compile(given.get('userMessage')!, ANY, 'userMessage')},
    };
  }

  #list(items: Node[], given: Shape, key: string, id: string): unknown[] {
    const shape = given.options ? optionFor(given.options, []) : given;
    if (!shape.item && !shape.isFree)
      throw this.#misfit({kind: 'list', items}, key, shape.expected);
    const item = shape.item ?? ANY;
    const isWhole = (node: Node) =>
      node.kind === 'map'
        ? !node.isOpen || node.entries.length >= (item.members?.size ?? Infinity)
        : !isPending(node);
    return items.filter(isWhole).map((node, at) => {
      const label = isOption(item) ? stringIn(this.#names.resolve(node)) : undefined;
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
