// Messages, as A2UI Express.
import type {Catalog} from '../../catalog/catalog.js';
import {ANY, shapeOf, type Shape} from '../../catalog/shape.js';
import {toText} from '../../common/coerce.js';
import {quote} from '../../common/errors.js';
import {isIdentifier} from '../../common/names.js';
import {isArray, isContainer, isObject, member, type JsonObject} from '../../common/json.js';
import {usesFormulas} from '../needs.js';
import {findCatalog} from '../catalogs.js';
import {idIn} from '../export/catalog-id.js';
import {FORMULA_PATH} from '../../catalog/extended/formula-names.js';
import {withoutHabits} from './habits.js';
import {idForPath, labelOf, pathForId} from './named-values.js';
import type {Node} from './nodes.js';
import {asSteps} from './older-actions.js';
import {operatorFor} from './operators.js';
import {parse, tokensIn} from './parse.js';
import {asOperator, atom, type Printed} from './print-operators.js';
import {parseOptions, readScope} from './read-scope.js';
import {LIST_PREFIX} from './values.js';
import {isScope, isWritablePath, scopesOf, type Scope} from './scopes.js';
import type {Signature} from './signatures.js';
import {Vocabulary} from './vocabulary.js';

export interface PrintOptions {
  catalogs: readonly Catalog[];
  /** Every component gets a statement under its id. Otherwise one that is used once is written in its parent. */
  keepIds?: boolean;
  /** The same for the components that it chooses. */
  keepsId?(id: string): boolean;
  /** Told of what Express cannot say, and what is therefore left out. */
  onLoss?(reason: string): void;
}

const RESERVED = /^(true|false|null|_)$/;
const ESCAPES: Record<string, string> = {'\n': 'n', '\r': 'r', '\t': 't'};

const string = (text: string) =>
  `"${text.replace(/["\\\n\r\t]/g, (each) => `\\${ESCAPES[each] ?? each}`)}"`;
const key = (name: string) => (isIdentifier(name) ? name : string(name));
const map = (entries: [string, string][]) =>
  `{${entries.map(([name, value]) => `${key(name)}: ${value}`).join(', ')}}`;

function path(pointer: string): string {
  if (isWritablePath(pointer)) return `$${pointer}`;
  if (pointer === '.') return '$';
  throw new TypeError(
    `Express cannot write the path ${quote(pointer)}. It takes only letters, digits, "_" and "/".`,
  );
}

function data(value: unknown): string {
  if (isArray(value)) return `[${value.map(data).join(', ')}]`;
  if (isObject(value)) return map(Object.entries(value).map(([name, each]) => [name, data(each)]));
  return typeof value === 'string' ? string(value) : String(value ?? null);
}

/** By position for as long as that takes no more than two `_` in a row, and then by name. */
function argumentsOf({positions}: Signature, given: Map<string, string>): string[] {
  const written: string[] = [];
  const rest = new Map(given);
  let skipped = 0;
  for (const {name} of positions) {
    if (!rest.has(name)) skipped++;
    else if (skipped > 2) break;
    else {
      written.push(...Array<string>(skipped).fill('_'), rest.get(name)!);
      rest.delete(name);
      skipped = 0;
    }
  }
  return [...written, ...[...rest].map(([name, value]) => `${name}=${value}`)];
}

const formulasIn = ({components}: Scope) =>
  [...components].flatMap(([id, {component}]) => (component === 'Formula' ? id : []));

class ScopePrinter {
  readonly #vocabulary: Vocabulary;
  readonly #open = new Set<string>();
  readonly #inlined = new Set<string>();

  /** The ids of the surface's Formula components, with this scope's. */
  readonly #formulas: Set<string>;

  /**
   * @param nameOf Gives the name of a component that needs one.
   * @param earlier The ids of the Formula components that the surface has before this scope.
   */
  constructor(
    readonly scope: Scope,
    readonly options: PrintOptions,
    readonly mayInline: (id: string) => boolean,
    readonly nameOf: (id: string) => string,
    readonly earlier: ReadonlySet<string>,
  ) {
    this.#vocabulary = new Vocabulary(options.catalogs, scope.catalogId, scope.version);
    this.#formulas = new Set(
      this.#vocabulary.hasFormulas ? [...earlier, ...formulasIn(scope)] : [],
    );
  }

  statements(): string[] {
    const {components, writes} = this.scope;
    const printed = new Map<string, string>();
    const formulas = new Map<string, string>();
    const print = (id: string) =>
      this.#isBareFormula(id)
        ? formulas.set(id, this.#value(components.get(id)!['value'] ?? null, ANY))
        : printed.set(id, this.#component(id));
    for (const id of components.keys()) if (!this.mayInline(id)) print(id);
    // What nothing shows yet, or what contains itself.
    for (const id of components.keys()) if (!printed.has(id) && !this.#inlined.has(id)) print(id);
    const statements = (isNamed: (id: string) => boolean) => [
      ...writes.map(([pointer, value]) => `${path(pointer)} = ${data(value)}`),
      ...[...formulas].map(([id, value]) =>
        isNamed(id) ? `${this.#labelOf(id)} = ${value}` : `${this.nameOf(id)} = Formula(${value})`,
      ),
      ...[...printed].map(([id, call]) => `${this.nameOf(id)} = ${call}`),
    ];
    const short = statements(() => true);
    if (!formulas.size) return short;
    // A name that would be pasted in, or a path that would be data, says that it is a Formula.
    const tokens = tokensIn(short.join('\n'));
    const parsed = parse(tokens, parseOptions(this.options.catalogs, 'closed'));
    const live = {formulas: new Set([...this.earlier].map(this.nameOf))};
    const {named} = readScope(parsed, this.#vocabulary, live);
    const {choseFormulas} = this.#vocabulary;
    const isKept = choseFormulas || this.earlier.size > 0 || usesFormulas(tokens);
    return statements((id) => isKept && named!.formulas.has(this.nameOf(id)));
  }

  #labelOf(id: string): string {
    return pathForId(id) ? labelOf(id) : this.nameOf(id);
  }

  #isBareFormula(id: string): boolean {
    const keys = Object.keys(this.scope.components.get(id) ?? {});
    const isBare = keys.length > 0 && keys.every((key) => /^(id|component|value)$/.test(key));
    return (
      isBare && this.#formulas.has(id) && this.scope.components.get(id)!['component'] === 'Formula'
    );
  }

  /** In triple quotes, if a `${…}` in it would be read as a formula. */
  #string(text: string, isFormat = false): string {
    if (!this.#vocabulary.hasFormulas || !text.includes('${')) return string(text);
    const value: Node = {kind: 'literal', value: text};
    const node: Node = isFormat
      ? {kind: 'call', name: 'formatString', args: [{value}], line: 1}
      : value;
    const read = withoutHabits(node, {
      vocabulary: this.#vocabulary,
      isValueName: (name) => this.#formulas.has(name),
      isComputed: (pointer) => this.#formulas.has(idForPath(pointer)),
    });
    return read === node ? string(text) : `""${string(text)}""`;
  }

  #component(id: string): string {
    const {id: _id, component: name, catalogId, checks, ...props} = this.scope.components.get(id)!;
    const {signature} = this.#vocabulary.component(toText(name), catalogId as string | undefined);
    this.#open.add(id);
    const given = new Map<string, string>();
    for (const [prop, value] of Object.entries(props)) {
      const shape = signature.named.get(prop) ?? signature.rest;
      if (shape && isIdentifier(prop)) given.set(prop, this.#value(value, shape));
      else this.options.onLoss?.(`${toText(name)} has no property ${quote(prop)}.`);
    }
    if (catalogId) given.set('catalogId', data(catalogId));
    const rules = isArray(checks) ? checks.map((rule) => this.#check(rule, props['value'])) : [];
    if (rules.includes(undefined)) given.set('checks', this.#value(checks, ANY));
    const args = [...argumentsOf(signature, given), ...(given.has('checks') ? [] : rules)];
    return `${toText(name)}(${args.join(', ')})`;
  }

  #child(given: unknown): string {
    const id = toText(given);
    if (
      !this.scope.components.has(id) ||
      !this.mayInline(id) ||
      this.#open.has(id) ||
      this.#formulas.has(id)
    )
      return this.nameOf(id);
    this.#inlined.add(id);
    return this.#component(id);
  }

  #marked(value: unknown, name: 'path' | 'call'): string | undefined {
    const found = member(value, this.scope.version === '1.0' ? `@${name}` : name);
    return typeof found === 'string' ? found : undefined;
  }

  #value(value: unknown, shape: Shape): string {
    if (value === null) return 'null';
    if (shape.role === 'child') return this.#child(value);
    if (shape.role === 'children')
      return isArray(value)
        ? `[${value.map((id) => this.#child(id)).join(', ')}]`
        : this.#template(value);
    if (shape.role === 'action') return this.#action(value);
    if (isArray(value))
      return `[${value.map((each) => this.#value(each, shape.item ?? ANY)).join(', ')}]`;
    if (typeof value === 'string') return this.#string(value);
    if (!isObject(value)) return data(value);
    if (this.#marked(value, 'call')) return this.#formula(value).text;
    const pointer = this.#marked(value, 'path');
    if (pointer !== undefined) return path(pointer);
    return map(
      Object.entries(value).map(([name, each]) => [
        name.replace(/^@@/, '@'),
        this.#value(each, shape.members?.get(name) ?? ANY),
      ]),
    );
  }

  #leaveOut(owner: string, members: JsonObject): void {
    for (const name of Object.keys(members))
      this.options.onLoss?.(`${owner} cannot have ${quote(name)}.`);
  }

  #template(template: unknown): string {
    const {path: items, componentId, ...rest} = isObject(template) ? template : ({} as JsonObject);
    const {'@path': marked = items, ...others} = rest;
    this.#leaveOut('A template', others);
    return `_template(${this.#items(toText(marked))}, ${this.#child(componentId)})`;
  }

  #items(pointer: string): string {
    if (!pointer.startsWith(FORMULA_PATH) || !this.#vocabulary.hasFormulas) return path(pointer);
    const id = pointer.slice(FORMULA_PATH.length);
    if (!this.#formulas.has(id)) return `formula(${string(id)})`;
    if (!this.mayInline(id) || !this.#isBareFormula(id)) return this.#labelOf(id);
    this.#inlined.add(id);
    return this.#value(this.scope.components.get(id)!['value'], ANY);
  }

  #action(given: unknown): string {
    const {hasFormulas, version} = this.#vocabulary;
    if (hasFormulas && isArray(given))
      return `[${given.map((step) => this.#action(step)).join(', ')}]`;
    const action = isObject(given) ? given : {};
    const {event, functionCall, ...others} = hasFormulas ? asSteps(action, version) : action;
    this.#leaveOut('An action', others);
    const {steps, onError} = Object(member(functionCall, 'args')) as JsonObject;
    if (hasFormulas && this.#marked(functionCall, 'call') === 'steps' && isArray(steps))
      return onError
        ? `steps(${this.#action(steps)}, onError=${this.#action(onError)})`
        : this.#action(steps);
    if (isObject(functionCall)) return this.call(functionCall);
    const {name, context, userMessage, ...rest} = isObject(event) ? event : ({} as JsonObject);
    this.#leaveOut('An event', rest);
    const args = [
      this.#value(name, ANY),
      ...(Object.keys(context ?? {}).length ? [this.#value(context, ANY)] : []),
      ...(userMessage === undefined ? [] : [`userMessage=${this.#value(userMessage, ANY)}`]),
    ];
    return `Event(${args.join(', ')})`;
  }

  #partsOf(call: JsonObject) {
    const name = this.#marked(call, 'call') ?? '';
    const catalogId =
      call['catalogId'] === this.#vocabulary.catalogId
        ? undefined
        : (call['catalogId'] as string | undefined);
    const {signature} = this.#vocabulary.function(name, catalogId);
    const operands = new Map(
      Object.entries(call['args'] ?? {}).map(([arg, each]): [string, Printed] => {
        if (isObject(each) && this.#marked(each, 'call')) return [arg, this.#formula(each)];
        const isFormat = name === 'formatString' && typeof each === 'string';
        return [arg, atom(isFormat ? this.#string(each, true) : this.#value(each, ANY))];
      }),
    );
    const given = new Map([...operands].map(([arg, {text}]) => [arg, text]));
    return {name, signature, operands, given, catalogId};
  }

  #formula(call: JsonObject): Printed {
    const parts = this.#partsOf(call);
    const {name, operands, catalogId} = parts;
    const isOurs = !catalogId && this.#vocabulary.hasOwn(name);
    const id = isOurs && name === 'formula' && member(call['args'], 'name');
    if (typeof id === 'string' && this.#formulas.has(id)) return atom(this.#labelOf(id));
    return (isOurs && asOperator(name, operands)) || atom(this.call(call, parts));
  }

  call(call: JsonObject, {name, signature, given, catalogId} = this.#partsOf(call)): string {
    if (catalogId) given.set('catalogId', string(catalogId));
    return `${name}(${argumentsOf(signature, given).join(', ')})`;
  }

  /** Undefined for a rule that `?name(…)` cannot say. */
  #check(rule: unknown, ownValue: unknown): string | undefined {
    const [condition, message = ''] = [member(rule, 'condition'), member(rule, 'message')];
    if (!isObject(condition) || !this.#marked(condition, 'call') || typeof message !== 'string')
      return undefined;
    const {name, signature, given, catalogId} = this.#partsOf(condition);
    if (operatorFor(name) || /^(formula|@index)$/.test(name)) return undefined;
    if (name === 'must' && this.#vocabulary.hasOwn(name) && !catalogId) {
      // A message in its place is the rule's, and one by name is the function's.
      const [test, own] = [given.get('condition'), given.get('message')];
      if (test === undefined || (own && message)) return undefined;
      const said = own
        ? /^".*"$/.test(own)
          ? `message=${own}`
          : own
        : message && this.#string(message);
      return `?must(${said ? `${test}, ${said}` : test})`;
    }
    const {positions} = signature;
    const last = positions.findLastIndex((each) => given.has(each.name));
    // A message is taken for an argument unless it lands on a number, on a boolean or past the end.
    const end =
      !message || /^(number|boolean)$/.test(positions[last + 1]?.shape.type ?? '')
        ? last + 1
        : positions.length;
    const args = positions.slice(0, end).map((each) => given.get(each.name) ?? '_');
    if (positions[0]?.name === 'value') {
      if (!args[0]?.startsWith('$')) return undefined;
      const isOwn = ownValue !== undefined && args[0] === this.#value(ownValue, ANY);
      if (isOwn && !args[1]?.startsWith('$')) args.shift();
    }
    if (message) args.push(this.#string(message));
    if (catalogId) args.push(map([['catalogId', string(catalogId)]]));
    return args.length ? `?${name}(${args.join(', ')})` : `?${name}`;
  }
}

function childrenIn(value: unknown, shape: Shape | undefined): unknown[] {
  if (shape?.role?.startsWith('child')) {
    const [, list = []] = toText(member(value, 'path')).split(FORMULA_PATH);
    return [member(value, 'componentId') ?? value, list].flat();
  }
  const below = (name: string) => shape?.item ?? shape?.members?.get(name);
  return shape && isContainer(value)
    ? Object.keys(value).flatMap((name) => childrenIn(value[name], below(name)))
    : [];
}

/** How often each id of a surface is defined or named. */
function countUses(scopes: Scope[], {catalogs}: PrintOptions): Map<string, number> {
  const uses = new Map<string, number>();
  for (const {surfaceId, components} of scopes) {
    for (const [id, component] of components) {
      const type = catalogs
        .map((each) => each.components.get(toText(component['component'])))
        .find(Boolean);
      for (const each of [id, ...childrenIn(component, type && shapeOf(type.props))])
        uses.set(
          `${surfaceId} ${toText(each)}`,
          (uses.get(`${surfaceId} ${toText(each)}`) ?? 0) + 1,
        );
    }
  }
  return uses;
}

function surfaceLine(
  {surfaceId, creation, catalogId, version}: Scope,
  {catalogs}: PrintOptions,
): string[] {
  // Without the id of a catalog, Express would make the surface in v1.0.
  const id = catalogId ?? (version === 'v0.9' && catalogs[0] && idIn(version, catalogs[0]));
  const isUsual =
    version === '1.0' && catalogs.length === 1 && findCatalog(catalogId ?? '', catalogs);
  const args = [
    string(surfaceId),
    ...(creation && id && !isUsual ? [string(id)] : []),
    ...(creation ? [] : ['update=true']),
    ...(creation?.['sendDataModel'] ? ['sendDataModel=true'] : []),
  ];
  return [`surface(${args.join(', ')})`];
}

/** Throws on what has no form in Express and cannot be left out. */
export function toExpress(messages: unknown[], options: PrintOptions): string {
  const parts = scopesOf(messages, options.onLoss);
  const scopes = parts.filter(isScope);
  const uses = countUses(scopes, options);
  const ids = new Set(scopes.flatMap(({components}) => [...components.keys()]));
  const names = new Map<string, string>();
  function nameOf(id: string): string {
    if (isIdentifier(id) && !RESERVED.test(id)) return id;
    let name =
      names.get(id) ?? id.replace(/\P{XID_Continue}/gu, '_').replace(/^(?!\p{XID_Start})/u, 'c');
    while (!names.has(id) && (ids.has(name) || RESERVED.test(name))) name += '_';
    ids.add(name);
    names.set(id, name);
    return name;
  }
  /** By surface, the ids of its Formula components so far. */
  const formulas = new Map<string, Set<string>>();
  const lines = parts.flatMap((part) => {
    const scope: Scope = isScope(part)
      ? part
      : {surfaceId: '', version: '1.0', components: new Map(), writes: []};
    // Once where it is defined, and once in its parent.
    const mayInline = (id: string) =>
      !options.keepIds &&
      !options.keepsId?.(id) &&
      id !== 'root' &&
      uses.get(`${scope.surfaceId} ${id}`) === 2 &&
      (scope.components.get(id)?.['component'] !== 'Formula' || id.startsWith(LIST_PREFIX));
    const earlier = (!scope.creation && formulas.get(scope.surfaceId)) || new Set<string>();
    formulas.set(scope.surfaceId, new Set([...earlier, ...formulasIn(scope)]));
    const printer = new ScopePrinter(scope, options, mayInline, nameOf, earlier);
    if (isScope(part)) return [...surfaceLine(part, options), ...printer.statements()];
    const {callFunction, surfaceId} = part;
    return isObject(callFunction)
      ? printer.call(callFunction)
      : `deleteSurface(${data(surfaceId)})`;
  });
  return `<a2ui>\n${lines.join('\n')}\n</a2ui>`;
}
