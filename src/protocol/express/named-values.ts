// Which of a scope's names become Formula components, and which are pasted in.
import {CodedError} from '../../common/errors.js';
import {isCallOf, partsOf, stringIn, type CallNode, type Node} from './nodes.js';
import type {Vocabulary} from './vocabulary.js';

export interface Variable {
  /** Undefined if its statement is broken or has only begun. */
  value: Node | undefined;
  line: number;
}

/** The functions that work out some arguments for each item. */
const PER_ITEM = /^(count|sum|average|min|max|filter|find|map|sort|groupBy|remove|update)$/;
const PER_ITEM_KEY = /^(where|of|to|by|changes)$/;
/** A relative path, alone in `${…}` or as an argument there, or the item's index. */
const FORMAT_READS_ITEM =
  /\$\{\s*(?:\w[\w/]*\s*\}|@index)|\w: *(?!true|false|null)[a-z_][\w/]* *[,)]/i;
const PATH_PREFIX = '_path_';

/** The id of the Formula that `$/path = formula` makes. */
export const idForPath = (pointer: string) =>
  PATH_PREFIX + pointer.slice(1).replace(/[_/]/g, (sign) => (sign === '_' ? '__' : '_0'));

/** The reverse of `idForPath`. Undefined for any other id. */
export function pathForId(id: string): string | undefined {
  const keys = id
    .slice(PATH_PREFIX.length)
    .replace(/_[_0]/g, (pair) => (pair === '__' ? '_' : '/'));
  return /^\w[\w/]*$/.test(keys) && idForPath(`/${keys}`) === id ? `/${keys}` : undefined;
}

/** A name or an id, as it was written. */
export const labelOf = (id: string) => (pathForId(id) ? `$${pathForId(id)}` : id);

interface Facts {
  /** How many items it reads: 0 for none, 1 for its own, 2 for the one around that too. */
  reach: number;
  /** It holds a component, an action or a check, and so is no value of a formula. */
  isStructure: boolean;
  /** It is more than literals and bindings. */
  computes: boolean;
  /** Its value may change. */
  readsData: boolean;
}

const NOTHING: Facts = {reach: 0, isStructure: false, computes: false, readsData: false};

export interface NamesHost {
  readonly vocabulary: Vocabulary;
  /** A statement that sets a path to a formula is among them, under `idForPath`. */
  readonly variables: Map<string, Variable>;
  /** Whether the surface has a Formula of that id already. */
  isLiveFormula(id: string): boolean;
  /** Whether the data at a path is known to be no list. */
  isScalar(pointer: string): boolean;
}

export class NamedValues {
  /** The names that this scope defines as Formula components. */
  readonly formulas = new Set<string>();
  /** Those that lead back to themselves. The first of each circle has its error. */
  readonly circular = new Map<string, CodedError | undefined>();
  readonly #host: NamesHost;
  readonly #facts = new Map<string, Facts>();

  constructor(host: NamesHost) {
    this.#host = host;
    const order = this.#inOrderOfUse();
    for (const name of order) this.#classify(name);
    const read = new Set<string>();
    for (const {value} of host.variables.values()) if (value) this.#noteReads(value, false, read);
    for (const name of order.reverse()) {
      const {reach, isStructure} = this.#facts.get(name)!;
      if (read.has(name) && !reach && !isStructure && !pathForId(name)) this.formulas.add(name);
      if (this.formulas.has(name)) this.#noteReads(host.variables.get(name)!.value!, true, read);
    }
  }

  /** Whether a name is read with `formula`. */
  isFormula(name: string): boolean {
    const {variables, isLiveFormula} = this.#host;
    const value = variables.get(name)?.value;
    if (this.formulas.has(name) || this.circular.has(name)) return true;
    if (value && !value.isOpen) return isCallOf(value, 'Formula');
    return isLiveFormula(name);
  }

  /** The formula that stands for a path or for a start of it, and the keys below that. */
  formulaAt(pointer: string): [id: string, keys: string[]] | undefined {
    return this.#longestStart(pointer, (id) => this.isFormula(id));
  }

  #longestStart(pointer: string, matches: (id: string) => boolean): [string, string[]] | undefined {
    const keys = pointer.split('/');
    for (let length = keys[0] ? 0 : keys.length; length > 1; length--) {
      const id = idForPath(keys.slice(0, length).join('/'));
      if (matches(id)) return [id, keys.slice(length)];
    }
    return undefined;
  }

  #isValue(name: string): boolean {
    const value = this.#host.variables.get(name)?.value;
    if (!value || value.isOpen || name === 'root') return false;
    return value.kind !== 'call' || !this.#host.vocabulary.isComponent(value.name);
  }

  #namesIn(node: Node, names = new Set<string>()): Set<string> {
    const name =
      node.kind === 'path'
        ? this.#longestStart(node.text, (id) => this.#isValue(id))?.[0]
        : node.kind === 'name' && node.text;
    if (name && this.#isValue(name)) names.add(name);
    if (node.kind !== 'call' || !this.#host.vocabulary.isComponent(node.name))
      for (const part of partsOf(node)) this.#namesIn(part, names);
    return names;
  }

  /** Each name after those that it uses. With no recursion, since a chain of names may be long. */
  #inOrderOfUse(): string[] {
    const {variables} = this.#host;
    const done = new Set<string>();
    const open = new Map<string, Iterator<string, undefined>>();
    const trail: string[] = [];
    const enter = (name: string) => {
      open.set(name, this.#namesIn(variables.get(name)!.value!).values());
      trail.push(name);
    };
    for (const start of variables.keys()) {
      if (this.#isValue(start) && !done.has(start)) enter(start);
      while (trail.length) {
        const {value: used} = open.get(trail.at(-1)!)!.next();
        if (used === undefined) done.add(trail.pop()!);
        else if (!open.has(used)) enter(used);
        else if (!done.has(used) && !this.circular.has(used))
          this.#noteCircle(trail.slice(trail.lastIndexOf(used)));
      }
    }
    return [...done].filter((name) => !this.circular.has(name));
  }

  #noteCircle(names: string[]): void {
    for (const name of names) if (!this.circular.has(name)) this.circular.set(name, undefined);
    const shown = names.length > 10 ? [...names.slice(0, 9), '…'] : names;
    const circle = [...shown, names[0]!].map(labelOf).join(' → ');
    const expected = 'a formula that does not lead back to its own name';
    const message = `It is defined by itself: ${circle}.`;
    this.circular.set(names[0]!, new CodedError('EXPRESSION_ERROR', message, {expected}));
  }

  #classify(name: string): void {
    const value = this.#host.variables.get(name)!.value!;
    const facts = this.#factsOf(value, false);
    this.#facts.set(name, facts);
    const isFormula = pathForId(name)
      ? facts.readsData
      : !facts.reach && (facts.computes || value.kind === 'path');
    if (!facts.isStructure && (isFormula || this.#host.isLiveFormula(name)))
      this.formulas.add(name);
  }

  #factsOf(node: Node, isArgument: boolean): Facts {
    const {vocabulary} = this.#host;
    if (node.kind === 'path')
      return {...NOTHING, reach: Number(!node.text.startsWith('/')), readsData: true};
    if (node.kind === 'name') {
      const isFormula = this.isFormula(node.text);
      // Any other name may be a component's.
      const facts = this.#facts.get(node.text) ?? {
        ...NOTHING,
        isStructure: !isFormula && !isArgument,
        readsData: isFormula,
      };
      return {...facts, computes: facts.computes || isFormula};
    }
    const call = node.kind === 'call' ? node : undefined;
    if (node.kind === 'check' || (call && !vocabulary.givesValue(call.name)))
      return {...NOTHING, isStructure: true};
    const facts = {...NOTHING, computes: !!call || node.kind === 'fault'};
    for (const [at, part] of partsOf(node).entries()) {
      const {reach, isStructure, computes, readsData} = this.#factsOf(part, isArgument || !!call);
      const isPerItem = !!call && this.#isPerItem(call, at);
      const beyond = call?.name === 'outer' ? reach && reach + 1 : reach - Number(isPerItem);
      facts.reach = Math.max(facts.reach, beyond);
      facts.isStructure ||= isStructure;
      facts.computes ||= computes;
      facts.readsData ||= readsData && (!isPerItem || this.#readsBeyondItem(part));
    }
    if (!call) return facts;
    const format = call.name === 'formatString' ? (stringIn(partsOf(call)[0]) ?? '') : '';
    if (/^@?index$/.test(call.name) || FORMAT_READS_ITEM.test(format)) facts.reach ||= 1;
    facts.readsData ||= !!facts.reach || format.includes('${') || !vocabulary.isPure(call.name);
    return facts;
  }

  #readsBeyondItem(node: Node): boolean {
    if (node.kind === 'path') return node.text.startsWith('/');
    if (node.kind === 'name') return this.#factsOf(node, true).readsData;
    if (node.kind === 'call' && !this.#host.vocabulary.isPure(node.name)) return true;
    return partsOf(node).some((part) => this.#readsBeyondItem(part));
  }

  #isPerItem({name, args}: CallNode, at: number): boolean {
    if (!PER_ITEM.test(name)) return false;
    const [first, {key}] = [args[0]!.value, args[at]!];
    // After a number, the second argument of `min` and `max` is a number too.
    if (/^(min|max)$/.test(name) && this.#isNumber(first)) return false;
    return key ? PER_ITEM_KEY.test(key) : at === 1 || (at === 2 && name === 'update');
  }

  #isNumber(given: Node): boolean {
    const node = (given.kind === 'name' && this.#host.variables.get(given.text)?.value) || given;
    if (node.kind === 'path') return this.#host.isScalar(node.text);
    if (node.kind !== 'call') return node.kind === 'literal';
    return this.#host.vocabulary.givesNumber(node.name);
  }

  /** Collects the names that a formula reads. */
  #noteReads(node: Node, isInFormula: boolean, read: Set<string>): void {
    if (node.kind === 'name' && isInFormula) read.add(node.text);
    const name = node.kind === 'call' || node.kind === 'check' ? node.name : undefined;
    // A policy judges a literal address ahead of the click, and a format's paths are read as it is compiled.
    const reads =
      name === undefined
        ? isInFormula
        : this.#host.vocabulary.isFunction(name) && !/^(openUrl|formatString)$/.test(name);
    for (const [at, part] of partsOf(node).entries())
      this.#noteReads(part, reads || (name === '_template' && !at), read);
  }
}
