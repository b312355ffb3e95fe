import {ANY, type Shape} from '../../catalog/shape.js';
import {CodedError, quote} from '../../common/errors.js';
import {isIdentifier} from '../../common/names.js';
import type {JsonObject} from '../../common/json.js';
import {demandAll, invalid, nameArguments} from './arguments.js';
import {checksIn, compileCheck} from './checks.js';
import type {CallNode, Node} from './parse.js';
import type {Signature} from './signatures.js';
import {stringIn, Values, type Names} from './values.js';
import type {Vocabulary} from './vocabulary.js';

/** Pasting variables may make a block this many times larger, and no more. */
const MAX_GROWTH = 100;
const MAX_DEPTH = 300;

export interface Variable {
  /** Undefined if its statement is broken or has only begun. */
  value: Node | undefined;
  line: number;
}

export interface ComponentsHost {
  readonly vocabulary: Vocabulary;
  readonly variables: Map<string, Variable>;
  readonly tokenCount: number;
  /** Whether the surface has a component of that id already. */
  isLive(id: string): boolean;
  /** Whether what can be shown of a component with no end should be. */
  readonly showsOpen: boolean;
  fail(error: unknown, line: number, name: string): void;
}

const hasRole = (shape: Shape, role: RegExp): boolean =>
  role.test(shape.role ?? '') ||
  [shape.item ?? [], [...(shape.members?.values() ?? [])]]
    .flat()
    .some((each) => hasRole(each, role));

/** Anything else might fetch or act before its last argument has come. */
function mayShowOpen({text, named}: Signature): boolean {
  const has = (role: RegExp) => [...named.values()].some((shape) => hasRole(shape, role));
  return !!text || (has(/^child/) && !has(/^(action|url)$/));
}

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
    }
  }

  readonly resolve = (given: Node): Node => {
    let node = given;
    for (let steps = 0; node.kind === 'name'; steps++) {
      const value = this.#host.variables.get(node.text)?.value;
      if (!value || value.isOpen || this.#isComponent(value)) break;
      if (steps > MAX_DEPTH) throw invalid(`${node.text} is defined by itself.`);
      node = value;
    }
    return node;
  };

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
    return (
      node?.kind === 'call' &&
      !/^(Event|_template)$/.test(node.name) &&
      !this.vocabulary.isFunction(node.name)
    );
  }

  /** A fault costs the component that has it, and those written inside it. */
  #add(node: Node & CallNode, id: string, line: number): void {
    if (node.ordinal && this.#numbered.has(node)) return;
    if (node.ordinal) this.#numbered.add(node);
    const inline: [Node & CallNode, string][] = [];
    [this.#inline, this.#named] = [inline, []];
    try {
      if (this.lines.has(id)) throw invalid(`The id ${quote(id)} is used twice.`);
      this.lines.set(id, line);
      const component = this.#compile(node, id);
      if (!component) return;
      this.list.push(component);
      for (const name of this.#named) this.strangers.push([name, line, id]);
      this.within(() =>
        inline.forEach(([child, childId]) => this.#add(child, childId, child.line)),
      );
    } catch (error) {
      if (error instanceof CodedError && error.code === 'LIMIT_EXCEEDED') throw error;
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
      const isBound = /^(path|call)$/.test(this.resolve(value).kind);
      if (shape && isBound && signature.isStatic?.({name: key, shape, required: false}))
        throw invalid(`${quote(key)} cannot be bound; it must be ${shape.expected}.`, signature);
      const compiled = values.compile(value, shape ?? signature.rest ?? ANY, key, `${id}_${key}`);
      if (key === 'extensions' && !shape) component['metadata'] = {extensions: compiled};
      else if (key !== '__proto__') component[key] = compiled;
    }
    const rules = checks.flatMap((each) => each ?? []);
    if (rules.length && !signature.takesChecks)
      throw invalid(`${node.name} takes no checks.`, signature);
    if (rules.length)
      component['checks'] = rules.map((rule) => compileCheck(rule, given.get('value'), this));
    return component;
  }
}
