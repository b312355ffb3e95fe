// What the parser makes of a block.
import type {Token} from '../../input/express-block.js';
import type {Operator} from './operators.js';

export interface Argument {
  key?: string;
  value: Node;
}

export interface CallNode {
  kind: 'call' | 'check';
  name: string;
  args: Argument[];
  line: number;
  /** Its number among the calls that stand in a map or a template. */
  ordinal?: number;
  /** Set if it was written as an operator. */
  sign?: string;
}

export interface Fault {
  line: number;
  reason: string;
}

/** `isOpen`: its end has not come, or a fault stands before that. */
export type Node = {isOpen?: boolean} & (
  | {kind: 'literal'; value: string | number | boolean | null; isVerbatim?: boolean; line?: number}
  | {kind: 'path' | 'name'; text: string; line?: number}
  | {kind: 'skip'}
  | {kind: 'list'; items: Node[]}
  | {kind: 'map'; entries: Required<Argument>[]}
  /** A formula that cannot be read, though it is clear where it ends. */
  | ({kind: 'fault'} & Fault)
  | CallNode
);

export interface Statement {
  /** A name or a path. A lone call has none. */
  target?: Token;
  value: Node | undefined;
  line: number;
  fault?: Fault;
}

export const isCallOf = (node: Node, name: string): node is Node & CallNode =>
  node.kind === 'call' && node.name === name;

export const stringIn = (node: Node | undefined) =>
  node?.kind === 'literal' && typeof node.value === 'string' ? node.value : undefined;

export const operation = (
  {name, sign, parameters}: Operator,
  operands: Node[],
  line: number,
): CallNode => ({
  kind: 'call',
  name,
  sign,
  args: operands.map((value, at) => ({key: parameters[at], value})),
  line,
});

export function partsOf(node: Node): Node[] {
  if (node.kind === 'list') return node.items;
  const parts = node.kind === 'map' ? node.entries : 'args' in node ? node.args : [];
  return parts.map(({value}) => value);
}

const heights = new WeakMap<Node, number>();

export function heightOf(node: Node): number {
  if (!heights.has(node))
    heights.set(node, 1 + partsOf(node).reduce((most, part) => Math.max(most, heightOf(part)), 0));
  return heights.get(node)!;
}
