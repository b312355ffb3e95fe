import type {A2uiError} from '../common/errors.js';
import {record} from '../common/log.js';
import type {DataCall} from '../model/host-data.js';
import type {Write} from '../model/operations.js';
import type {LocalChange} from '../model/place.js';
import type {A2uiAction, Surface} from '../model/surface.js';

type ChangeOutcome = 'applied' | 'refused' | 'undone' | 'redone' | 'rejected';

/** What became of one message, of one step through the history, or of one run of a mutation. */
export interface AuditEntry {
  /** Milliseconds since 1970. */
  time: number;
  /** The last three are a mutation's. */
  outcome: ChangeOutcome | 'running' | 'done' | 'failed';
  /** The name of the mutation. */
  mutation?: string;
  /** Names the change for `rollback`. */
  token?: number;
  surfaceId?: string;
  trusted?: boolean;
  errors?: A2uiError[];
}

/** @internal What tools that follow a client are told, as it happens. */
export type Trace =
  | ({kind: 'audit'; message?: unknown; began?: number; outcome: ChangeOutcome} & AuditEntry)
  | {kind: 'edit'; surface: Surface; write: Write}
  | ({kind: 'local'; surface: Surface} & LocalChange)
  | {kind: 'action'; action: A2uiAction}
  | {kind: 'reset'};

/** @internal The audit log, and the tools that follow a client. */
export class Journal {
  readonly auditLog: AuditEntry[] = [];
  readonly dataTaps = new Set<(call: DataCall) => void>();
  readonly taps = new Set<(trace: Trace) => void>();
  readonly #running = new WeakMap<DataCall, AuditEntry>();

  audit(details: Omit<AuditEntry, 'time'>, forTools?: {message: unknown; began?: number}): void {
    const entry = {time: Date.now(), ...details};
    record(this.auditLog, entry);
    if (this.taps.size) this.trace({kind: 'audit', ...entry, ...forTools} as Trace);
  }

  /** @param call The same object each time that its state changes. */
  noteDataCall(call: DataCall): void {
    if (call.kind === 'mutation') this.#auditMutation(call);
    for (const tap of this.dataTaps) tap(call);
  }

  /** Logged as it begins, so that one which never ends is there too. It is no step of the history, so it is not traced. */
  #auditMutation(call: DataCall): void {
    const {time, name: mutation, surfaceId, state} = call;
    const begun = this.#running.get(call);
    if (begun) return void (begun.outcome = state === 'done' ? state : 'failed');
    const entry: AuditEntry = {time, outcome: 'running', mutation, surfaceId};
    this.#running.set(call, entry);
    record(this.auditLog, entry);
  }

  trace(trace: Trace): void {
    for (const tap of this.taps) tap(trace);
  }
}
