// What the model knows of the host's queries and mutations. Their work is done in `src/data/`, which may be in another bundle.
import {Signal} from 'signal-polyfill';
import {Cell} from '../common/cell.js';
import type {JsonObject} from '../common/json.js';
import type {Call} from './definition.js';
import type {Evaluation} from './evaluate.js';
import type {Surface} from './surface.js';

/** A query or a mutation, as the evaluator calls it. */
export interface DataFunction {
  /**
   * @param args Gives undefined if one of them has failed or is not whole yet.
   * @param isPerItem It is in an argument that is worked out for each item.
   */
  call(
    call: Call,
    evaluation: Evaluation,
    args: () => JsonObject | undefined,
    isPerItem: boolean,
  ): unknown;
}

export interface QueryState {
  /** Undefined until the first answer. */
  value?: unknown;
  isBusy: boolean;
  error?: unknown;
}

export interface FailedQuery {
  readonly surfaces: ReadonlySet<Surface>;
  readonly hasOldAnswer: boolean;
  retry(): void;
}

/** One run of a query or a mutation, for tools. */
export interface DataCall {
  kind: 'query' | 'mutation';
  name: string;
  args: JsonObject;
  surfaceId: string;
  /** Milliseconds since 1970. */
  time: number;
  state: 'waiting' | 'running' | 'done' | 'failed' | 'aborted' | 'refused';
  /** How long it took, once it has ended. */
  ms?: number;
  error?: unknown;
}

/** The queries that one client's surfaces show. */
export interface Queries {
  /** Resolves when those on screen have their new answers. With no names, that is all of them. */
  invalidate(names?: readonly string[]): Promise<void>;
  /** What each one on screen has now, by its call. */
  snapshot(): ReadonlyMap<string, QueryState>;
}

export class HostData {
  /** Set by the first call. */
  queries: Queries | undefined;
  /** The queries on screen that have failed. */
  readonly failures = new Cell<readonly FailedQuery[]>([]);

  /** @param note Told when a call begins, and each time its state changes. */
  constructor(readonly note: (call: DataCall) => void) {}

  /** A signal of the bundle that renders. `onFollowed` tells whether an element shows it, and may not use signals. */
  newSignal<Value>(value: Value, onFollowed: (isFollowed: boolean) => void): Signal.State<Value> {
    return new Signal.State(value, {
      [Signal.subtle.watched]: () => onFollowed(true),
      [Signal.subtle.unwatched]: () => onFollowed(false),
    });
  }
}
