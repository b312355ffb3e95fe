import {isObject, member} from '../common/json.js';
import {problem, quote} from '../common/problems.js';
import {takeCensus} from '../guard/census.js';
import {copyJson} from '../guard/copy-json.js';
import type {Unfinished} from '../input/json-parser.js';
import type {Definition} from '../model/definition.js';
import {rollBack, type Operation, type UndoLog, type Write} from '../model/operations.js';
import {SurfaceStore} from '../model/surface-store.js';
import type {Surface, SurfaceHost} from '../model/surface.js';
import {previewOf} from '../protocol/preview.js';
import {Reading} from '../protocol/reading.js';
import {translate} from '../protocol/translate.js';

/** An unfinished message that is being shown, and the way to take it back. */
interface Shown {
  source: () => Unfinished | undefined;
  undo: UndoLog;
  /** What the user did meanwhile. It is replayed on top of each new state. */
  edits: Map<string, [Surface, Write]>;
}

/** While new data streams in, what it has not reached yet stays on screen. */
function overlay(old: unknown, partial: unknown): unknown {
  if (!isObject(old) || !isObject(partial)) return partial;
  const fresh = Object.entries(partial).map(([key, value]) => [
    key,
    overlay(member(old, key), value),
  ]);
  return {...old, ...Object.fromEntries(fresh)};
}

/** Takes a message through protocol, guard and model. It applies wholly or not at all. */
export class Pipeline {
  readonly store: SurfaceStore;
  /** The version of the latest message, for errors that belong to no surface. */
  lastVersion: string | undefined;
  #shown: Shown | undefined;

  constructor(readonly host: SurfaceHost) {
    this.store = new SurfaceStore(host);
  }

  /** @returns The surface that the message changed. */
  apply(message: unknown, line?: number): Surface | undefined {
    const reading = new Reading(this.host.limits);
    let surface: Surface | undefined;
    this.#beneathPreview(() => {
      try {
        let hadProtoKey = false;
        const copy = copyJson(message, reading.limits, () => (hadProtoKey = true));
        const operations = this.#translate(copy, reading);
        if (hadProtoKey) reading.warn('/', 'The key "__proto__" is not allowed and was left out.');
        surface = this.#commit(operations, [], true);
      } catch (fault) {
        reading.refused(fault, '/');
      }
    });
    this.lastVersion = reading.version?.name ?? this.lastVersion;
    for (const error of reading.problems) this.host.report(line ? {...error, line} : error);
    return surface;
  }

  /** A write by the host. Throws if it is impossible. */
  write(surfaceId: string, write: Write): void {
    const surface = this.store.get(surfaceId);
    this.#commit([{kind: 'write', surfaceId, ...write}], this.#shown?.undo ?? [], true);
    this.#remember(surface, write);
  }

  /** A write by the user. Throws if it is impossible. */
  edit(surface: Surface, write: Write): void {
    surface.data.write(write, this.host.limits, this.#shown?.undo);
    this.#remember(surface, write);
  }

  /** Shows what `source` holds of an unfinished message, in place of the last preview. */
  preview(source: Shown['source']): Surface | undefined {
    const edits = this.#shown?.edits ?? new Map();
    if (this.#shown) rollBack(this.#shown.undo);
    this.#shown = {source, undo: [], edits};
    return this.#show(this.#shown);
  }

  /** Takes back the preview of `source`, runs `replace` if given, and restores the user's edits. */
  withdraw<T>(source: Shown['source'], replace?: () => T): T | undefined {
    const shown = this.#shown;
    if (shown?.source !== source) return replace?.();
    this.#shown = undefined;
    rollBack(shown.undo);
    const result = replace?.();
    this.#replay(shown);
    return result;
  }

  clear(): void {
    this.#shown = undefined;
    this.store.clear();
  }

  /** Runs a lasting change on the real state, which a preview from another stream may cover. */
  #beneathPreview(change: () => void): void {
    const source = this.#shown?.source;
    if (!source) return change();
    this.withdraw(source, change);
    this.preview(source);
  }

  #show(shown: Shown): Surface | undefined {
    const {limits} = this.host;
    let surface: Surface | undefined;
    try {
      const unfinished = shown.source();
      const preview = unfinished && previewOf(copyJson(unfinished.message, limits), unfinished);
      const operations = preview ? this.#translate(preview.message, new Reading(limits)) : [];
      const write = operations.find((operation) => operation.kind === 'write');
      if (write) {
        const old = this.store.surfaces.get(write.surfaceId)?.data.peek(write.path);
        write.value = overlay(old, write.value);
      }
      const isHarmless = operations.every((operation) => operation.kind !== 'delete');
      const changed = (surface = isHarmless
        ? this.#commit(operations, shown.undo, false)
        : undefined);
      if (changed && write && preview?.growing) {
        changed.unfinished.set([...write.path, ...preview.growing]);
        shown.undo.push(() => changed.unfinished.set(undefined));
      }
    } catch {
      // Faults are reported once, when the message is whole.
    }
    this.#replay(shown, shown.undo);
    return surface;
  }

  #remember(surface: Surface, write: Write): void {
    const key = JSON.stringify([surface.id, write.path]);
    this.#shown?.edits.delete(key);
    this.#shown?.edits.set(key, [surface, write]);
  }

  #replay({edits}: Shown, undo?: UndoLog): void {
    for (const [surface, write] of edits.values()) {
      try {
        surface.data.write(write, this.host.limits, undo);
      } catch {
        // The new data has no place for it.
      }
    }
  }

  #translate(message: unknown, reading: Reading): Operation[] {
    return translate(message, reading, (id) => this.store.surfaces.get(id)?.version);
  }

  #commit(operations: Operation[], undo: UndoLog, reportCycles: boolean): Surface | undefined {
    const steps: UndoLog = [];
    const grown = new Set<string>();
    try {
      for (const operation of operations) {
        if (this.store.apply(operation, steps)) grown.add(operation.surfaceId);
      }
      for (const id of grown) {
        const surface = this.store.surfaces.get(id);
        const cyclic = surface ? takeCensus(surface, this.host.limits) : [];
        if (reportCycles) for (const each of cyclic) surface?.reportOnce(cycleError(each));
      }
    } catch (fault) {
      rollBack(steps);
      throw fault;
    }
    undo.push(() => rollBack(steps));
    return operations[0] && this.store.surfaces.get(operations[0].surfaceId);
  }
}

const cycleError = ({id, at}: Definition) =>
  problem('CYCLIC_REFERENCE', `${quote(id)} contains itself. Remove it from its descendants.`, {
    componentId: id,
    path: at,
  });
