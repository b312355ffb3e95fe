import type {A2uiError} from '../common/errors.js';
import type {Path} from '../common/json.js';
import type {Action, Call, Definition} from './definition.js';
import type {Evaluation} from './evaluate.js';
import type {Instance, Rows, Scope} from './instance.js';
import type {Surface} from './surface.js';

/** What the model asks of `formulas/`, which loads with the extended catalog. */
export interface FormulaEngine {
  evaluate(call: Call, evaluation: Evaluation): unknown;
  /** Where the value of a call is in the data, if it is a part of it. */
  locate(call: Call, evaluation: Evaluation): Path | undefined;
  /** Whether a call gives a number. */
  isFigure(call: Call, surface: Surface): boolean;
  /** For tools: works a named formula out, and reports none of its own mistakes. */
  inspect(definition: Definition, surface: Surface): Inspected;
  /** An error for each key that the surface reads and that a query's `returns` lacks. */
  findUnknownKeys(surface: Surface): A2uiError[];
  /** Whether a value counts as true in a condition. */
  isTrue(value: unknown): boolean;
  /** For a call that stands for a list of steps or a question. */
  asAction(call: Call): Action | undefined;
  /** The rows of a list that was worked out. @param name Tells the instance's lists apart. */
  rowsOf(instance: Instance, name: string, list: unknown, options: RowOptions): Rows;
  /** The same where nothing is kept for a row. */
  bareRowsOf(surface: Surface, list: unknown): {length: number; scopeAt(index: number): Scope};
}

export interface Inspected {
  value?: unknown;
  error?: string;
  /** Why it was not worked out: it has a value only for an item, or would send the agent a call. */
  needs?: 'item' | 'agent';
}

export interface RowOptions {
  idKey?: string;
  /** A row that the user is typing in stays, even if the list no longer has it. */
  keepsTypedRow?: boolean;
}
