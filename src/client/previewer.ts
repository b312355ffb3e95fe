import {isObject, member} from '../common/json.js';
import {copyJson} from '../guard/copy-json.js';
import type {Unfinished} from '../input/json-parser.js';
import {rollBack, type UndoLog, type Write} from '../model/operations.js';
import type {Surface} from '../model/surface.js';
import {previewOf} from '../protocol/preview.js';
import {Reading} from '../protocol/reading.js';
import type {Pipeline, Provisional} from './pipeline.js';

/** While new data streams in, what it has not reached yet stays on screen. */
function overlay(old: unknown, partial: unknown): unknown {
  if (!isObject(old) || !isObject(partial)) return partial;
  const fresh = Object.entries(partial).map(([key, value]) => [
    key,
    overlay(member(old, key), value),
  ]);
  return {...old, ...Object.fromEntries(fresh)};
}

/** Shows one stream's unfinished message in a way that can be taken back. */
export class Previewer implements Provisional {
  readonly #pipeline: Pipeline;
  readonly #source: () => Unfinished | undefined;
  readonly #undo: UndoLog = [];
  /** What the user did since the message began. It outranks the message. */
  readonly #edits = new Map<string, [Surface, Write]>();

  constructor(pipeline: Pipeline, source: () => Unfinished | undefined) {
    this.#pipeline = pipeline;
    this.#source = source;
  }

  /** The surface that the last preview changed. */
  #surface: Surface | undefined;

  /** Shows the message as it is now, in place of its last preview. */
  show(): Surface | undefined {
    const pipeline = this.#pipeline;
    pipeline.beneathPreviews(() => pipeline.previews.add(this));
    return this.#surface;
  }

  /** Ends the preview, and applies the whole message if there is one. */
  finish(apply?: () => void): void {
    const pipeline = this.#pipeline;
    pipeline.beneathPreviews(() => {
      pipeline.previews.delete(this);
      apply?.();
      this.#replayEdits();
      this.#edits.clear();
    });
  }

  lift(): void {
    rollBack(this.#undo);
  }

  lay(): void {
    this.#surface = undefined;
    try {
      this.#surface = this.#applyPreview();
    } catch {
      // Faults are reported once, when the message is whole.
    }
    this.#replayEdits(this.#undo);
  }

  remember(surface: Surface, write: Write): void {
    const key = JSON.stringify([surface.id, write.path]);
    this.#edits.delete(key);
    this.#edits.set(key, [surface, write]);
  }

  #applyPreview(): Surface | undefined {
    const pipeline = this.#pipeline;
    const {limits} = pipeline.host;
    const unfinished = this.#source();
    const preview = unfinished && previewOf(copyJson(unfinished.message, limits), unfinished);
    if (!preview || pipeline.divert) return undefined;
    const reading = new Reading(pipeline.host);
    const operations = pipeline.translate(preview.message, reading);
    if (operations.some(({kind}) => ['delete', 'call', 'answer'].includes(kind))) return undefined;
    const write = operations.find((operation) => operation.kind === 'write');
    if (write) {
      const old = pipeline.store.surfaces.get(write.surfaceId)?.data.peek(write.path);
      write.value = overlay(old, write.value);
    }
    const verify = pipeline.admit(preview.message, operations, reading, 'check');
    const surface = pipeline.commit(operations, this.#undo, verify);
    if (surface && write && preview.growing) {
      surface.unfinished.set([...write.path, ...preview.growing]);
      this.#undo.push(() => surface.unfinished.set(undefined));
    }
    return surface;
  }

  #replayEdits(undo?: UndoLog): void {
    for (const [surface, write] of this.#edits.values()) {
      try {
        surface.data.write(write, this.#pipeline.host.limits, undo);
      } catch {
        // The new data has no place for it.
      }
    }
  }
}
