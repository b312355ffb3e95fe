import {Fault, problem, quote} from '../common/problems.js';
import {takeCensus} from '../guard/census.js';
import {copyJson} from '../guard/copy-json.js';
import type {Definition} from '../model/definition.js';
import {
  rollBack,
  type Exchange,
  type Operation,
  type UndoLog,
  type Write,
} from '../model/operations.js';
import {SurfaceStore} from '../model/surface-store.js';
import type {Surface, SurfaceHost} from '../model/surface.js';
import {Reading} from '../protocol/reading.js';
import {translate} from '../protocol/translate.js';

/** A change that lies on top of the real state, and is lifted whenever that state changes. */
export interface Provisional {
  lift(): void;
  lay(): void;
  /** Told of each write by the user or the host, which must outlast it. */
  remember(surface: Surface, write: Write): void;
}

const cycleError = ({id, at}: Definition) =>
  problem('CYCLIC_REFERENCE', `${quote(id)} contains itself. Remove it from its descendants.`, {
    componentId: id,
    path: at,
  });

/** Takes a message through protocol, guard and model. It applies wholly or not at all. */
export class Pipeline {
  readonly store: SurfaceStore;
  readonly previews = new Set<Provisional>();
  /** The version of the latest message, for errors that belong to no surface. */
  lastVersion: string | undefined;
  #isBeneath = false;

  constructor(
    readonly host: SurfaceHost,
    readonly onExchange: (exchange: Exchange) => void,
  ) {
    this.store = new SurfaceStore(host);
  }

  /** @returns The surface that the message changed. */
  apply(message: unknown, line?: number): Surface | undefined {
    const reading = new Reading(this.host);
    let surface: Surface | undefined;
    this.beneathPreviews(() => {
      try {
        let hadProtoKey = false;
        const copy = copyJson(message, reading.limits, () => (hadProtoKey = true));
        const operations = this.translate(copy, reading);
        if (hadProtoKey) reading.warn('/', 'The key "__proto__" is not allowed and was left out.');
        surface = this.commit(operations);
      } catch (fault) {
        reading.refused(fault, '/');
      }
    });
    this.lastVersion = reading.version?.name ?? this.lastVersion;
    for (const error of reading.problems) this.host.report(line ? {...error, line} : error);
    return surface;
  }

  /** A write by the user or the host. Throws if it is impossible. */
  edit(surface: Surface, write: Write): void {
    const operation: Operation = {kind: 'write', surfaceId: surface.id, ...write};
    if (this.store.surfaces.get(surface.id) !== surface) return;
    if (!this.previews.size) return void this.commit([operation]);
    // It is tried on what is shown, and kept by the previews, whose data it may depend on.
    const trial: UndoLog = [];
    this.commit([operation], trial);
    rollBack(trial);
    this.beneathPreviews(() =>
      this.previews.forEach((preview) => preview.remember(surface, write)),
    );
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

  /** @param undo Given for a provisional change, whose cycles are not reported. */
  commit(operations: Operation[], undo?: UndoLog): Surface | undefined {
    const steps: UndoLog = [];
    const grown = new Set<string>();
    try {
      for (const operation of operations) {
        if ('callId' in operation) this.onExchange(operation);
        else if (this.store.apply(operation, steps)) grown.add(operation.surfaceId);
        if (operation.kind === 'define')
          this.#checkComposition(this.store.get(operation.surfaceId));
      }
      for (const id of grown) {
        const surface = this.store.surfaces.get(id);
        const cyclic = surface ? takeCensus(surface, this.host.limits) : [];
        if (!undo) for (const each of cyclic) surface?.reportOnce(cycleError(each));
      }
    } catch (fault) {
      rollBack(steps);
      throw fault;
    }
    undo?.push(() => rollBack(steps));
    return operations[0] && this.store.surfaces.get(operations[0].surfaceId);
  }

  #checkComposition(surface: Surface): void {
    const judge = this.host.catalogs.find((catalog) => catalog.findMisfit);
    const misfit = judge?.findMisfit?.(surface.definitions(), surface.rootId.get());
    if (misfit) throw new Fault(...misfit);
  }
}
