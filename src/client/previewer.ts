import {extensionOf} from '../catalog/default.js';
import {isObject, member, type JsonObject} from '../common/json.js';
import {copyJson} from '../common/copy-json.js';
import {ExpressBlock} from '../input/express-block.js';
import type {Unfinished} from '../input/json-parser.js';
import {EditLog, type Edit} from '../model/edit-log.js';
import {rollBack, type UndoLog} from '../model/operations.js';
import type {Surface} from '../model/surface.js';
import {previewOf, type Preview as Shown} from '../protocol/preview.js';
import {downloadsFor} from './downloads.js';
import {compileFor} from './express.js';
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
  /** What the user did since the message began. The message must not overwrite it. */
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
    previews.whileReverted(() => previews.add(this));
    return this.#surface;
  }

  /** Ends the preview, and applies the whole message if there is one. */
  finish(apply?: () => void): void {
    const {previews} = this.#pipeline;
    previews.whileReverted(() => {
      previews.delete(this);
      apply?.();
      this.#edits.replay();
      this.#edits.clear();
    });
  }

  revert(): void {
    rollBack(this.#undo);
  }

  apply(): void {
    this.#surface = undefined;
    try {
      for (const preview of this.#previews())
        this.#surface = this.#applyOne(preview) ?? this.#surface;
    } catch {
      // Errors are reported once, when the message is whole.
    }
    this.#edits.replay({undo: this.#undo});
  }

  remember(edit: Edit): void {
    this.#edits.add(edit);
  }

  #previews(): Shown[] {
    const pipeline = this.#pipeline;
    const unfinished = this.#source();
    if (!unfinished) return [];
    const {message} = unfinished;
    const isBlock = message instanceof ExpressBlock;
    const preview = isBlock
      ? undefined
      : previewOf(
          copyJson(message, pipeline.settings.limits),
          unfinished,
          pipeline.settings.catalogs,
        );
    if (!isBlock && !preview) return [];
    // Components whose catalog is on its way are left out, and the rest shows.
    const missing = downloadsFor(preview?.message ?? message, 'agent', pipeline);
    if (missing.some((part) => part !== extensionOf(pipeline.settings.catalogs))) return [];
    if (!isBlock) return [preview!];
    return compileFor(message, pipeline).messages.map((each) => ({
      ...each,
      message: copyJson(each.message, pipeline.settings.limits) as JsonObject,
    }));
  }

  #applyOne(preview: Shown): Surface | undefined {
    const pipeline = this.#pipeline;
    const translation = Object.assign(pipeline.newTranslation(), {isPreview: true});
    const operations = pipeline.translate(preview.message, translation, this.#precedence);
    if (operations.some(({kind}) => ['delete', 'call', 'answer'].includes(kind))) return undefined;
    const write = operations.find((operation) => operation.kind === 'write');
    if (write) {
      const old = pipeline.find(write.surfaceId)?.data.peek(write.path);
      write.value = overlay(old, write.value);
    }
    for (const operation of operations) {
      const isGrowing = operation.kind === 'define' && preview.growingText !== undefined;
      const text =
        isGrowing && operation.definitions.findLast(({id}) => id === preview.growingText);
      if (text) text.unfinished = text.type?.traits?.text;
    }
    const verify = pipeline.admit(preview.message, operations, translation, 'check');
    pipeline.commit(operations, this.#undo, verify);
    const surface = operations[0] && pipeline.find(operations[0].surfaceId);
    if (surface && write && preview.growing) {
      surface.unfinished.set([...write.path, ...preview.growing]);
      this.#undo.push(() => surface.unfinished.set(undefined));
    }
    return surface;
  }
}
