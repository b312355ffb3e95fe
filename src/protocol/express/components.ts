import {ANY} from '../../catalog/shape.js';
import {CodedError, quote} from '../../common/errors.js';
import {isIdentifier, nearest} from '../../common/names.js';
import {member, sameJson, type JsonObject} from '../../common/json.js';
import type {ExpressBlock} from '../../input/express-block.js';
import {demandAll, invalid, nameArguments} from './arguments.js';
import {checksIn, compileCheck} from './checks.js';
import {labelOf, type NamedValues, type Variable} from './named-values.js';
import {operation, stringIn, type CallNode, type Node} from './nodes.js';
import {KEY} from './operators.js';
import type {Signature} from './signatures.js';
import {hasRole, Values, type Names} from './values.js';
import type {Vocabulary} from './vocabulary.js';

/** Pasting variables may make a block this many times larger, and no more. */
const MAX_GROWTH = 100;
const MAX_DEPTH = 300;

export interface ComponentsHost {
  readonly vocabulary: Vocabulary;
  readonly variables: Map<string, Variable>;
  /** Without it, every name is pasted in, and a mistake costs its component. */
  readonly named: NamedValues | undefined;
  readonly tokenCount: number;
  readonly maxCallDepth: number;
  /** Until it is closed, a name that is unknown may be one that a later statement defines. */
  readonly state: ExpressBlock['state'];
  /** The ids of the Formula components that the surface has already. */
  readonly liveFormulas: Iterable<string>;
  evaluate(formula: unknown): unknown;
  /** Whether the surface has a component of that id already. */
  isLive(id: string): boolean;
  /** Whether what can be shown of a component with no end should be. */
  readonly showsOpen: boolean;
  fail(error: unknown, line: number, name: string): void;
}

/** A name that a later statement may still define. Until then, its component waits. */
class NotYet extends CodedError {}

export const isOverLimit = (error: unknown) =>
  error instanceof CodedError && error.code === 'LIMIT_EXCEEDED';

/** Anything else might fetch or act before its last argument has come. */
function mayShowOpen({text, named}: Signature): boolean {
  const has = (role: RegExp) => [...named.values()].some((shape) => hasRole(shape, role));
  return !!text || (has(/^child/) && !has(/^(action|url)$/));
}

const isEmptySteps = (action: unknown) =>
  sameJson(['functionCall', 'args', 'steps'].reduce(member, action), []);

const idGiven = ({args}: CallNode) => {
  const node = args.find(({key}) => key === 'id')?.value;
  return node?.isOpen ? undefined : stringIn(node);
};

/** Compiles the components of one scope into a flat list, each after its parent. */
export class Components implements Names {
  readonly list: JsonObject[] = [];
  /** By id, where each stands, or would have if it were right. */
  readonly lines = new Map<string, number>();
  /** The children that are named and not defined here, with the line and the id of their parent. */
  readonly strangers: [id: string, line: number, parent: string][] = [];
  /** The id of a Text whose string has no end yet. */
  growingText: string | undefined;
  readonly vocabulary: Vocabulary;
  readonly #host: ComponentsHost;
  /** The children that the component at hand has written in place. */
  #inline: [Node & CallNode, string][] = [];
  #named: string[] = [];
  /** The Formula components that it has made for its lists. */
  #lists: [JsonObject, line: number][] = [];
  /** Its mistakes that cost only a property. */
  #spared: [error: unknown, line: number | undefined][] = [];
  /** While a starting value is compiled, names are pasted in. */
  #pastesAll = false;
  readonly #numbered = new Set<Node>();
  #firstOrdinal = 0;
  #steps = 0;
  #depth = 0;

  constructor(host: ComponentsHost) {
    this.#host = host;
    this.vocabulary = host.vocabulary;
  }

  /** @param taken The highest number that the surface's `_inline_` ids have, so that an edit replaces none. */
  compileAll(taken: number): void {
    this.#firstOrdinal = taken;
    for (const [name, {value, line}] of this.#host.variables) {
      const alias =
        name === 'root' && value?.kind === 'name' && this.#host.variables.get(value.text)?.value;
      const node = alias || value;
      if (this.#isComponent(node)) this.#add(node, (!alias && idGiven(node)) || name, line);
      else this.#addNamed(name, line);
    }
  }

  get maxCallDepth(): number {
    return this.#host.maxCallDepth;
  }

  /** A formula with a mistake is left out, so its readers show nothing until it is mended. */
  #addNamed(name: string, line: number): void {
    const {named, variables, fail} = this.#host;
    const circle = named?.circular.get(name);
    if (circle) fail(circle, line, labelOf(name));
    if (!named?.formulas.has(name)) return;
    try {
      const values = new Values(this, undefined, true);
      const value = values.whole(values.compile(variables.get(name)!.value!, ANY, labelOf(name)));
      this.list.push(this.#formula(name, value));
      this.lines.set(name, line);
    } catch (error) {
      if (isOverLimit(error)) throw error;
      fail(error, line, labelOf(name));
    }
  }

  #formula(id: string, value: unknown): JsonObject {
    const {catalogId} = this.vocabulary.component('Formula');
    return {id, component: 'Formula', ...(catalogId && {catalogId}), value};
  }

  addFormula(id: string, value: unknown, line: number): string {
    this.#lists.push([this.#formula(id, value), line]);
    return id;
  }

  spare(error: unknown, line?: number): void {
    if (!this.#host.named || isOverLimit(error) || error instanceof NotYet) throw error;
    this.#spared.push([error, line]);
  }

  unknownName({text, line}: Node & {text: string; line?: number}): CodedError {
    const {variables, liveFormulas, state} = this.#host;
    const suggestion =
      state === 'open' ? undefined : nearest(text, [...variables.keys(), ...liveFormulas]);
    const hint = ` Define it as ${text} = …, or write $/${text} for data or $${text} for an item's key.`;
    const message = `No value is named ${text}.${variables.has(text) ? '' : hint}`;
    return new (state === 'closed' ? CodedError : NotYet)('VALIDATION_FAILED', message, {
      line,
      suggestion: suggestion === text ? undefined : suggestion,
    });
  }

  startingValue(node: CallNode): unknown {
    const values = new Values(this, undefined, true);
    this.#pastesAll = true;
    try {
      return this.#host.evaluate(values.whole(values.call(node)));
    } finally {
      this.#pastesAll = false;
    }
  }

  readonly follow = (given: Node): Node => {
    const named = this.#pastesAll ? undefined : this.#host.named;
    const node = this.#paste(given, (name) => !!named?.isFormula(name));
    if (!named || (node.kind !== 'name' && node.kind !== 'path')) return node;
    const {text, line = 0} = node;
    // A name whose statement is broken is read all the same, so that one statement mends it.
    const isBroken =
      this.#host.state !== 'open' &&
      this.#host.variables.has(text) &&
      !this.#isComponent(this.#host.variables.get(text)!.value);
    const [id, keys = []] =
      node.kind === 'path'
        ? (named.formulaAt(text) ?? [])
        : named.isFormula(text) || isBroken
          ? [text]
          : [];
    if (id === undefined) return node;
    const string = (value: string): Node => ({kind: 'literal', value});
    return keys.reduce<Node>((value, key) => operation(KEY, [value, string(key)], line), {
      kind: 'call',
      name: 'formula',
      args: [{value: string(id)}],
      line,
    });
  };

  readonly resolve = (given: Node): Node =>
    this.#paste(given, (name) => !!this.#host.named?.circular.has(name));

  #paste(given: Node, stopsAt: (name: string) => boolean): Node {
    let node = given;
    for (let steps = 0; node.kind === 'name' && !stopsAt(node.text); steps++) {
      const value = this.#host.variables.get(node.text)?.value;
      if (!value || value.isOpen || this.#isComponent(value)) break;
      if (steps > MAX_DEPTH) throw invalid(`${node.text} is defined by itself.`);
      node = value;
    }
    return node;
  }

  within<Result>(step: () => Result): Result {
    if (++this.#steps > (this.#host.tokenCount + 100) * MAX_GROWTH)
      throw new CodedError('LIMIT_EXCEEDED', 'The variables multiply each other. Send less.');
    if (this.#depth >= MAX_DEPTH) throw invalid('A variable is defined by itself.');
    this.#depth++;
    try {
      return step();
    } finally {
      this.#depth--;
    }
  }

  childId(node: Node, inlineId: string): string {
    return this.within(() => {
      if (node.kind === 'name') {
        const variable = this.#host.variables.get(node.text);
        if (!variable && !this.#host.isLive(node.text)) this.#named.push(node.text);
        return (this.#isComponent(variable?.value) && idGiven(variable.value)) || node.text;
      }
      const call = node as Node & CallNode;
      const id =
        idGiven(call) ?? (call.ordinal ? `_inline_${this.#firstOrdinal + call.ordinal}` : inlineId);
      this.#inline.push([call, id]);
      return id;
    });
  }

  #isComponent(node: Node | undefined): node is Node & CallNode {
    return node?.kind === 'call' && this.vocabulary.isComponent(node.name);
  }

  /** A fault costs the component that has it, and those written inside it. */
  #add(node: Node & CallNode, id: string, line: number): void {
    if (node.ordinal && this.#numbered.has(node)) return;
    if (node.ordinal) this.#numbered.add(node);
    const inline: [Node & CallNode, string][] = [];
    [this.#inline, this.#named, this.#lists, this.#spared] = [inline, [], [], []];
    try {
      if (this.lines.has(id)) throw invalid(`The id ${quote(id)} is used twice.`);
      this.lines.set(id, line);
      const component = this.#compile(node, id);
      if (!component) return;
      this.list.push(component);
      for (const [formula, line] of this.#lists) {
        this.list.push(formula);
        this.lines.set(formula['id'] as string, line);
      }
      for (const [error, at] of this.#spared) this.#host.fail(error, at ?? line, id);
      for (const name of this.#named) this.strangers.push([name, line, id]);
      this.within(() =>
        inline.forEach(([child, childId]) => this.#add(child, childId, child.line)),
      );
    } catch (error) {
      if (isOverLimit(error)) throw error;
      if (!node.isOpen) this.#host.fail(error, line, id);
    }
  }

  #compile(node: Node & CallNode, id: string): JsonObject | undefined {
    const named = node.args.find(({key}) => key === 'catalogId')?.value;
    const {signature, catalogId} = this.vocabulary.component(node.name, stringIn(named));
    if (node.isOpen && !(this.#host.showsOpen && mayShowOpen(signature))) return undefined;
    const values = new Values(this, signature);
    const checks = node.args.map(({key = 'checks', value}) =>
      key === 'checks' ? checksIn(value, this) : undefined,
    );
    const args = node.args.filter((_, at) => !checks[at]);
    const given = nameArguments(args, signature, ['id', 'catalogId', 'extensions']);
    // Of an argument with no end, only a Text's string and what holds children can show.
    for (const [key, {isOpen, kind}] of given) {
      const shape = signature.named.get(key) ?? ANY;
      const isText = key === signature.text && kind === 'literal';
      if (isOpen && isText) this.growingText = id;
      else if (isOpen && (kind === 'literal' || !hasRole(shape, /^child/))) given.delete(key);
    }
    demandAll(given, signature);
    if (
      given.has('id') &&
      !isIdentifier(values.string(given.get('id')!, 'id')) &&
      this.vocabulary.version === '1.0'
    )
      throw invalid(`The id ${quote(id)} must be letters, digits and "_", with no digit first.`);

    const component: JsonObject = {id, component: node.name, ...(catalogId && {catalogId})};
    for (const [key, value] of given) {
      const shape = signature.named.get(key);
      if (key === 'id' || (key === 'catalogId' && !shape)) continue;
      const node = this.resolve(value);
      const isBound = node.kind === 'path' || (node.kind === 'call' && !node.sign);
      if (shape && isBound && signature.isStatic?.({name: key, shape, required: false}))
        throw invalid(`${quote(key)} cannot be bound; it must be ${shape.expected}.`, signature);
      const compiled = values.compile(value, shape ?? signature.rest ?? ANY, key, `${id}_${key}`);
      if (key === 'extensions' && !shape) component['metadata'] = {extensions: compiled};
      else if (key !== '__proto__') component[key] = compiled;
    }
    // With its action lost, a control must not look as if it worked.
    if (isEmptySteps(component['action']) && this.#spared.length) component['disabled'] = true;
    const rules = checks.flatMap((each) => each ?? []);
    if (rules.length && !signature.takesChecks)
      throw invalid(`${node.name} takes no checks.`, signature);
    if (rules.length)
      component['checks'] = rules.flatMap((rule) =>
        (signature.checked ?? ['value'])
          .map((key) => compileCheck(rule, given.get(key), this))
          .filter((check, at, all) => !at || !sameJson(check, all[0])),
      );
    return component;
  }
}
