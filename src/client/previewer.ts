import {extensionOf} from '../catalog/default.js';
import type {JsonObject, Path} from '../common/json.js';
import {copyJson} from '../common/copy-json.js';
import {ExpressBlock} from '../input/express-block.js';
import type {Unfinished} from '../input/json-parser.js';
import {noteCut} from '../model/cut.js';
import {EditLog, type Edit} from '../model/edit-log.js';
import {rollBack, type Operation, type UndoLog} from '../model/operations.js';
import type {Surface} from '../model/surface.js';
import {previewOf, type Preview as Shown} from '../protocol/preview.js';
import {downloadsFor} from './downloads.js';
import {compileFor} from './express.js';
import {layOver} from './overlay.js';
import type {InReply, Pipeline} from './pipeline.js';
import type {Preview} from './previews.js';

/** A preview that has applied. */
interface Applied {
  surface: Surface;
  message: JsonObject;
  operations: Operation[];
  /** The path of the string that is growing. */
  growing: Path | undefined;
}

/** Shows one stream's unfinished message in a way that can be taken back. */
export class Previewer implements Preview {
  readonly #pipeline: Pipeline;
  readonly #source: () => Unfinished | undefined;
  readonly #reply: InReply;
  readonly #undo: UndoLog = [];
  /** What the user did since the message began. The message must not overwrite it. */
  readonly #edits = new EditLog();

  constructor(pipeline: Pipeline, source: () => Unfinished | undefined, reply: InReply) {
    this.#reply = reply;
    this.#pipeline = pipeline;
    this.#source = source;
  }

  /** The surface that the last preview changed. */
  #surface: Surface | undefined;

  /** Shows the message as it is now, in place of its last preview. */
  show(): Surface | undefined {
    const {previews} = this.#pipeline;
    this.#reply.entries?.noteInput();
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

  /** Ends the preview of a message that broke off, and makes what it showed real. Gives its surfaces. */
  keep(unfinished: Unfinished | undefined): Surface[] {
    const kept: Surface[] = [];
    this.finish(() => {
      const undo: UndoLog = [];
      const applied = this.#applyAll(unfinished, undo);
      // With nothing to show, it would only be in the way of the next try.
      if (!applied.some(({surface}) => surface.componentCount)) return rollBack(undo);
      this.#record(applied, undo);
      kept.push(...applied.map(({surface}) => surface));
    });
    return kept;
  }

  revert(): void {
    rollBack(this.#undo);
  }

  apply(): void {
    const undo = this.#undo;
    const applied = this.#applyAll(this.#source(), undo);
    this.#surface = applied.at(-1)?.surface;
    for (const {surface, growing} of applied) {
      const [wasPreviewed, grew] = [surface.isPreviewed, surface.unfinished.peek()];
      surface.isPreviewed = true;
      surface.unfinished.set(growing ?? grew);
      undo.push(() => {
        surface.isPreviewed = wasPreviewed;
        surface.unfinished.set(grew);
      });
    }
    this.#restoreEntries(applied, undo);
    this.#edits.replay({undo});
  }

  remember(edit: Edit): void {
    this.#edits.add(edit);
  }

  #restoreEntries(applied: Applied[], undo: UndoLog): Edit[] {
    return [...new Set(applied.map(({surface}) => surface))].flatMap((surface) =>
      this.#pipeline.entries.restore(surface, this.#reply.entries, undo),
    );
  }

  /** Marks the surfaces as unfinished, and enters the change in the history and the audit log. */
  #record(applied: Applied[], undo: UndoLog): void {
    const pipeline = this.#pipeline;
    const mark = ({surface, growing}: Applied, log: UndoLog) =>
      noteCut(surface, true, growing ? [growing] : [], log);
    const redo = (log: UndoLog) => {
      const operations = applied.flatMap((each) => each.operations);
      pipeline.commitAgain(
        operations,
        log,
        applied.map(({message}) => message),
      );
      for (const each of applied) mark(each, log);
    };
    for (const each of applied) mark(each, undo);
    const restored = this.#restoreEntries(applied, undo);
    const surfaceId = applied[0]!.surface.id;
    const isShared = applied.some(({surface}) => surface.id !== surfaceId);
    const token = pipeline.history.add({surfaceId, isShared, undo, redo});
    for (const edit of restored) pipeline.history.remember(edit, false);
    for (const {surface, message} of applied)
      pipeline.journal.audit(
        {outcome: 'applied', token, surfaceId: surface.id},
        {message, began: performance.now()},
      );
  }

  #applyAll(unfinished: Unfinished | undefined, undo: UndoLog): Applied[] {
    const applied: (Applied | undefined)[] = [];
    try {
      for (const preview of this.#previews(unfinished)) applied.push(this.#applyOne(preview, undo));
    } catch {
      // Errors are reported once, when the message is whole.
    }
    return applied.filter((each) => !!each);
  }

  #previews(unfinished: Unfinished | undefined): Shown[] {
    const pipeline = this.#pipeline;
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
    return compileFor(message, pipeline, {isTurn: !!this.#reply.created}).messages.map((each) => ({
      ...each,
      message: copyJson(each.message, pipeline.settings.limits) as JsonObject,
    }));
  }

  #applyOne(preview: Shown, undo: UndoLog): Applied | undefined {
    const pipeline = this.#pipeline;
    const translation = Object.assign(pipeline.newTranslation(), {isPreview: true});
    const operations = pipeline.translate(preview.message, translation, this.#reply);
    const isReplacing = operations.some((each) => each.kind === 'delete' && each.isReplaced);
    if (!isReplacing && operations.some(({kind}) => ['delete', 'call', 'answer'].includes(kind)))
      return undefined;
    const write = operations.find((operation) => operation.kind === 'write');
    const below = write && !isReplacing ? pipeline.find(write.surfaceId) : undefined;
    const growing = write && layOver(write, below, preview.growing);
    for (const operation of operations) {
      const isGrowing = operation.kind === 'define' && preview.growingText !== undefined;
      const text =
        isGrowing && operation.definitions.findLast(({id}) => id === preview.growingText);
      if (text) text.unfinished = text.type?.traits?.text;
    }
    const verify = pipeline.admit(preview.message, operations, translation, 'check');
    pipeline.commit(operations, undo, verify);
    const surface = operations[0] && pipeline.find(operations[0].surfaceId);
    return surface && {surface, message: preview.message, operations, growing};
  }
}
