import {record} from '../common/log.js';
import {Fault, problem, quote, type A2uiError} from '../common/problems.js';
import {takeCensus} from '../guard/census.js';
import {copyJson} from '../guard/copy-json.js';
import type {Update, Verify} from '../guard/guard.js';
import type {Definition} from '../model/definition.js';
import {History, type Step} from '../model/history.js';
import {
  rollBack,
  type Exchange,
  type Operation,
  type UndoLog,
  type Write,
} from '../model/operations.js';
import {SurfaceStore} from '../model/surface-store.js';
import type {A2uiAction, Surface, SurfaceHost} from '../model/surface.js';
import {Reading} from '../protocol/reading.js';
import {translate} from '../protocol/translate.js';

/** A change that lies on top of the real state, and is lifted whenever that state changes. */
export interface Provisional {
  lift(): void;
  lay(): void;
  /** Told of each write by the user or the host, which must outlast it. */
  remember(surface: Surface, write: Write): void;
}

/**
 * Who a message is from. Only the host's components are trusted. `reviewed` was the agent's and is
 * outside the rate limit; `saved` passed the policy when it first came.
 */
export type Origin = 'agent' | 'reviewed' | 'saved' | 'host';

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

/** What tools that follow a client are told, as it happens. */
export type Trace =
  | ({kind: 'audit'; message?: unknown; began?: number} & AuditEntry)
  | {kind: 'edit'; surface: Surface; write: Write}
  | {kind: 'action'; action: A2uiAction}
  | {kind: 'reset'};

const cycleError = ({id, at}: Definition) =>
  problem('CYCLIC_REFERENCE', `${quote(id)} contains itself. Remove it from its descendants.`, {
    componentId: id,
    path: at,
  });

/** Takes a message through protocol, guard and model. It applies wholly or not at all. */
export class Pipeline {
  readonly store: SurfaceStore;
  readonly history: History;
  readonly previews = new Set<Provisional>();
  readonly auditLog: AuditEntry[] = [];
  readonly taps = new Set<(trace: Trace) => void>();
  /** The version of the latest message, for errors that belong to no surface. */
  lastVersion: string | undefined;
  /** In review mode, takes the agent's messages. False for one that changes no surface. */
  divert: ((message: unknown, line?: number) => boolean) | undefined;
  #isBeneath = false;

  constructor(
    readonly host: SurfaceHost,
    public onExchange: (exchange: Exchange) => void,
  ) {
    this.store = new SurfaceStore(host);
    this.history = new History(this.store, host.limits);
  }

  /** @returns The surface that the message changed. */
  apply(message: unknown, origin: Origin, line?: number): Surface | undefined {
    if (origin === 'agent' && this.divert?.(message, line)) return undefined;
    const began = this.taps.size && performance.now();
    const trusted = origin === 'host';
    const reading = new Reading(this.host, trusted);
    let surface: Surface | undefined;
    let token: number | undefined;
    let outcome: AuditEntry['outcome'] = 'refused';
    this.beneathPreviews(() => {
      try {
        let hadProtoKey = false;
        const copy = copyJson(message, reading.limits, () => (hadProtoKey = true));
        const operations = this.translate(copy, reading);
        if (hadProtoKey) reading.warn('/', 'The key "__proto__" is not allowed and was left out.');
        const verify =
          trusted || origin === 'saved'
            ? undefined
            : this.admit(copy, operations, reading, origin === 'agent' ? 'count' : undefined);
        const undo: UndoLog = [];
        surface = this.commit(operations, undo, verify, true);
        if (surface) surface.wasEdited = false;
        if (undo.length)
          token = this.history.add(
            operations.filter((each) => !('callId' in each)),
            undo,
          );
        outcome = 'applied';
      } catch (fault) {
        reading.refused(fault, '/');
      }
    });
    this.lastVersion = reading.version?.name ?? this.lastVersion;
    const errors = reading.problems.map((error) => ({
      ...error,
      ...(line && {line}),
      ...(trusted && {trusted}),
    }));
    for (const error of errors) this.host.report(error);
    this.audit({outcome, token, surfaceId: reading.surfaceId, trusted, errors}, {message, began});
    return surface;
  }

  audit(details: Omit<AuditEntry, 'time'>, forTools?: object): void {
    const entry = {time: Date.now(), ...details};
    record(this.auditLog, entry);
    if (this.taps.size) this.trace({kind: 'audit', ...entry, ...forTools});
  }

  trace(trace: Trace): void {
    for (const tap of this.taps) tap(trace);
  }

  /** A write by the user or the host. Throws if it is impossible. */
  edit(surface: Surface, write: Write, verify?: Verify): void {
    const operation: Operation = {kind: 'write', surfaceId: surface.id, ...write};
    if (this.store.surfaces.get(surface.id) !== surface) return;
    const isPreviewing = this.previews.size > 0;
    const trial: UndoLog = [];
    this.commit([operation], trial, verify, !isPreviewing);
    if (isPreviewing) {
      // It was tried on what is shown, and is kept by the previews, whose data it may depend on.
      rollBack(trial);
      this.beneathPreviews(() =>
        this.previews.forEach((preview) => preview.remember(surface, write)),
      );
    }
    surface.wasEdited = true;
    this.history.remember(surface, write, isPreviewing);
    this.trace({kind: 'edit', surface, write});
  }

  /** Takes one step through the history. False if there is none. */
  travel(outcome: 'undone' | 'redone'): boolean {
    const {history} = this;
    let step: Step | undefined;
    this.beneathPreviews(() => {
      step =
        outcome === 'undone'
          ? history.undo()
          : history.redo((operations, undo) => this.commit(operations, undo));
    });
    if (step) this.audit({outcome, token: step.token, surfaceId: step.surfaceId});
    return !!step;
  }

  /** Runs a change on the real state. */
  beneathPreviews(change: () => void): void {
    if (this.#isBeneath) return change();
    this.#isBeneath = true;
    try {
      for (const preview of [...this.previews].reverse()) preview.lift();
      change();
    } finally {
      this.#isBeneath = false;
      for (const preview of this.previews) preview.lay();
    }
  }

  translate(message: unknown, reading: Reading): Operation[] {
    return translate(message, reading, (id) => this.store.surfaces.get(id));
  }

  /** Holds a message of the agent against the policy. */
  admit(message: unknown, operations: Operation[], reading: Reading, rate: Update['rate']): Verify {
    const {store} = this;
    return this.host.guard
      .peek()
      ?.admit({message, operations, store, rate, warn: (...warning) => reading.warn(...warning)});
  }

  /** @param isFinal False for a provisional change, whose cycles are not reported. */
  commit(
    operations: Operation[],
    undo: UndoLog,
    verify?: Verify,
    isFinal?: boolean,
  ): Surface | undefined {
    const {store} = this;
    const steps: UndoLog = [];
    const grown = new Set<string>();
    const cycles: [Surface, Set<Definition>][] = [];
    try {
      for (const operation of operations) {
        if ('callId' in operation) continue;
        if (store.apply(operation, steps)) grown.add(operation.surfaceId);
        if (operation.kind === 'define') this.#checkComposition(store.get(operation.surfaceId));
      }
      for (const id of grown) {
        const surface = store.surfaces.get(id);
        if (surface) cycles.push([surface, takeCensus(surface, this.host.limits)]);
      }
      verify?.();
    } catch (fault) {
      rollBack(steps);
      throw fault;
    }
    if (steps.length) undo.push(() => rollBack(steps));
    if (isFinal) {
      for (const [surface, cyclic] of cycles)
        for (const each of cyclic) surface.reportOnce(cycleError(each));
      for (const operation of operations) if ('callId' in operation) this.onExchange(operation);
    }
    return operations[0] && store.surfaces.get(operations[0].surfaceId);
  }

  #checkComposition(surface: Surface): void {
    const judge = this.host.catalogs.find((catalog) => catalog.findMisfit);
    const misfit = judge?.findMisfit?.(surface.definitions(), surface.rootId.get());
    if (misfit) throw new Fault(...misfit);
  }
}
