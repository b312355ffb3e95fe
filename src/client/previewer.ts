import {extension} from '../catalog/default.js';
import {isObject, member} from '../common/json.js';
import {copyJson} from '../common/copy-json.js';
import type {Unfinished} from '../input/json-parser.js';
import {EditLog, type Edit} from '../model/edit-log.js';
import {rollBack, type UndoLog} from '../model/operations.js';
import type {Surface} from '../model/surface.js';
import {previewOf} from '../protocol/preview.js';
import {downloadsFor} from './downloads.js';
import type {Pipeline} from './pipeline.js';
import type {Precedence} from './precedence.js';
import type {Preview} from './previews.js';

/** While new data streams in, what it has not reached yet stays on screen. */
function overlay(old: unknown, partial: unknown): unknown {
  if (typeof old === 'string' && typeof partial === 'string' && old.startsWith(partial)) return old;
  if (!isObject(old) || !isObject(partial)) return partial;
  const fresh = Object.entries(partial).map(([key, value]) => [
    key,
    overlay(member(old, key), value),
  ]);
  return {...old, ...Object.fromEntries(fresh)};
}

/** Shows one stream's unfinished message in a way that can be taken back. */
export class Previewer implements Preview {
  readonly #pipeline: Pipeline;
  readonly #source: () => Unfinished | undefined;
  readonly #precedence: Precedence | undefined;
  readonly #undo: UndoLog = [];
  /** What the user did since the message began. It outranks the message. */
  readonly #edits = new EditLog();

  constructor(pipeline: Pipeline, source: () => Unfinished | undefined, precedence?: Precedence) {
    this.#precedence = precedence;
    this.#pipeline = pipeline;
    this.#source = source;
  }

  /** The surface that the last preview changed. */
  #surface: Surface | undefined;

  /** Shows the message as it is now, in place of its last preview. */
  show(): Surface | undefined {
    const {previews} = this.#pipeline;
    previews.beneath(() => previews.add(this));
    return this.#surface;
  }

  /** Ends the preview, and applies the whole message if there is one. */
  finish(apply?: () => void): void {
    const {previews} = this.#pipeline;
    previews.beneath(() => {
      previews.delete(this);
      apply?.();
      this.#edits.replay();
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
      // Errors are reported once, when the message is whole.
    }
    this.#edits.replay({undo: this.#undo});
  }

  remember(edit: Edit): void {
    this.#edits.add(edit);
  }

  #applyPreview(): Surface | undefined {
    const pipeline = this.#pipeline;
    const {limits} = pipeline.settings;
    const unfinished = this.#source();
    const preview = unfinished && previewOf(copyJson(unfinished.message, limits), unfinished);
    if (!preview) return undefined;
    // Components whose catalog is on its way are left out, and the rest shows.
    const missing = downloadsFor(preview.message, 'agent', pipeline);
    if (missing.some((part) => part !== extension)) return undefined;
    const reading = Object.assign(pipeline.newReading(), {isPreview: true});
    const operations = pipeline.translate(preview.message, reading, this.#precedence);
    if (operations.some(({kind}) => ['delete', 'call', 'answer'].includes(kind))) return undefined;
    const write = operations.find((operation) => operation.kind === 'write');
    if (write) {
      const old = pipeline.store.surfaces.get(write.surfaceId)?.data.peek(write.path);
      write.value = overlay(old, write.value);
    }
    for (const operation of operations) {
      const last = operation.kind === 'define' ? operation.definitions.at(-1) : undefined;
      if (last && last.id === preview.growingText) last.unfinished = 'text';
    }
    const verify = pipeline.admit(preview.message, operations, reading, 'check');
    pipeline.commit(operations, this.#undo, verify);
    const surface = operations[0] && pipeline.store.surfaces.get(operations[0].surfaceId);
    if (surface && write && preview.growing) {
      surface.unfinished.set([...write.path, ...preview.growing]);
      this.#undo.push(() => surface.unfinished.set(undefined));
    }
    return surface;
  }
}
