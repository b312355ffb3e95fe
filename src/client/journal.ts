import type {A2uiError} from '../common/errors.js';
import {record} from '../common/log.js';
import type {DataCall} from '../model/host-data.js';
import type {Write} from '../model/operations.js';
import type {LocalChange} from '../model/place.js';
import type {A2uiAction, Surface} from '../model/surface.js';

/** What became of one message, or of one step through the history. */
export interface AuditEntry {
  /** Milliseconds since 1970. */
  time: number;
  outcome: 'applied' | 'refused' | 'undone' | 'redone' | 'rejected';
  /** Names the change for `rollback`. */
  token?: number;
  surfaceId?: string;
  trusted?: boolean;
  errors?: A2uiError[];
}

/** @internal What tools that follow a client are told, as it happens. */
export type Trace =
  | ({kind: 'audit'; message?: unknown; began?: number} & AuditEntry)
  | {kind: 'edit'; surface: Surface; write: Write}
  | ({kind: 'local'; surface: Surface} & LocalChange)
  | {kind: 'action'; action: A2uiAction}
  | {kind: 'reset'};

/** @internal The audit log, and the tools that follow a client. */
export class Journal {
  readonly auditLog: AuditEntry[] = [];
  readonly dataTaps = new Set<(call: DataCall) => void>();
  readonly taps = new Set<(trace: Trace) => void>();

  audit(details: Omit<AuditEntry, 'time'>, forTools?: {message: unknown; began?: number}): void {
    const entry = {time: Date.now(), ...details};
    record(this.auditLog, entry);
    if (this.taps.size) this.trace({kind: 'audit', ...entry, ...forTools});
  }

  /** @param call The same object each time that its state changes. */
  noteDataCall(call: DataCall): void {
    for (const tap of this.dataTaps) tap(call);
  }

  trace(trace: Trace): void {
    for (const tap of this.taps) tap(trace);
  }
}
