import type {Catalog, ComponentType, Functions, FunctionType} from '../catalog/catalog.js';
import type {Refusals} from '../catalog/convert.js';
import type {JsonObject, Path} from '../common/json.js';
import type {FormulaEngine} from './formula-engine.js';

export interface Binding {
  kind: 'binding';
  path: Path;
  absolute: boolean;
  /** Inside a template, paths below the item that are tried before `path`. */
  itemPaths?: Path[];
  /** The value to start with, and to show while the data has none. */
  seed?: unknown;
}

export interface Call {
  kind: 'call';
  name: string;
  type: FunctionType;
  args: Members;
  at: string;
  /** Set for a function that works out its own arguments. */
  engine?: FormulaEngine;
  /** If the call named one. */
  catalogId?: string;
}

/** A value in the form that every protocol version compiles to, once per definition. */
export type Expression =
  | Binding
  | {kind: 'literal'; value: unknown}
  | {kind: 'list'; items: Expression[]}
  | {kind: 'record'; members: Members}
  | Call
  /** The parts of a format string. */
  | {kind: 'join'; parts: Expression[]}
  /** A format string that is known only once `source` is evaluated. */
  | {kind: 'interpolate'; source: Expression; functions: Functions; at: string}
  | {
      kind: 'convert';
      source: Expression;
      to(value: unknown, refusals: Refusals): unknown;
      at?: string;
      /** It gives text for the screen, where a figure with no value is a dash. */
      isText?: boolean;
    }
  | {kind: 'url'; source: Expression; at: string};

export type Members = [key: string, value: Expression][];

export const literal = (value: unknown): Expression => ({kind: 'literal', value});

/** The item that relative paths start from. */
export const THE_ITEM: Binding = {kind: 'binding', path: [], absolute: false};

export interface Template {
  template: string;
  items: Binding;
  /** An object counts as a list of its values. */
  overObjects: boolean;
  /** Gives the list, in place of `items`. */
  formula?: Call;
  /** The member that names an item, if not `id`. */
  idKey?: string;
  /** Its list is the property that its component `tabulates`, in place of `items`. */
  isPerItem?: boolean;
}

export type ChildList = ({ids: readonly string[]} | Template) & {at: string};

export type Action =
  | {name: string; context: Expression; userMessage?: Expression}
  | {call: Expression}
  | {confirm: Expression}
  /** One write of a follow-up. */
  | {target: Binding; value: Expression}
  | Steps;

/** Each step waits for the one before it, and does not run if that failed or was declined. */
export interface Steps {
  steps: Action[];
  /** Runs in place of the rest if a step fails. */
  onError?: Action;
  /** They read the data as it is by then, even after a question. */
  isFollowUp?: boolean;
}

export interface Check {
  condition: Expression;
  message: Expression;
}

/** One component as the agent defined it. All of its instances share it. */
export interface Definition {
  id: string;
  /** Undefined if no catalog has it. */
  type: ComponentType | undefined;
  /** Where its type was looked up. */
  catalog: Catalog;
  /** Its place in the message that brought it. */
  at: string;
  /** As it was sent, and in which protocol version, for saving. */
  source: JsonObject;
  version: string;
  /** The number of that message in its client. A preview has the one that its message will get. */
  serial: number;
  /** The host sent it, so the policy does not bind it. */
  trusted: boolean;
  visible: Expression | undefined;
  disabled?: Expression;
  /** Its line in the text that it came in. */
  line?: number;
  /** The properties that depend on no data, defaults included. */
  constants: JsonObject;
  bound: Members;
  checks: Check[];
  children: ChildList[];
  actions: Action[];
  /** The conditions that are worked out for each item, by what stands for them in the properties. */
  itemConditions?: Map<unknown, Expression>;
  /** The media URLs that it holds as literals. */
  urls: string[];
  seeds: Binding[];
  /** How many items its literal lists have, such as options. */
  listItems: number;
  /** Where its other lists are in the data. */
  boundLists: Binding[];
  /** What a v1.0 agent has attached to it. */
  metadata: JsonObject | undefined;
  /** The property whose string the agent is still writing. */
  unfinished?: string;
}

export const childIds = ({children}: Definition): string[] =>
  children.flatMap((list) => ('ids' in list ? list.ids : list.template));

/** The expressions directly inside one. */
export function partsOf(expression: Expression): Expression[] {
  if (expression.kind === 'call') return expression.args.map(([, value]) => value);
  if (expression.kind === 'record') return expression.members.map(([, value]) => value);
  if (expression.kind === 'list') return expression.items;
  if (expression.kind === 'join') return expression.parts;
  return 'source' in expression ? [expression.source] : [];
}

export const argumentOf = ({args}: Call, name: string) => args.find(([key]) => key === name)?.[1];

/** The id of the named formula that a call reads, if that is what it does. */
export function nameReadBy(call: Call): string | undefined {
  const name = call.engine && call.name === 'formula' ? argumentOf(call, 'name') : undefined;
  return name?.kind === 'literal' ? String(name.value) : undefined;
}

/** What a component that names a formula holds. */
export const formulaIn = ({bound, constants}: Definition): Expression =>
  bound.find(([key]) => key === 'value')?.[1] ?? literal(constants['value']);
