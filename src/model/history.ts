import {isIndex} from '../common/json.js';
import type {Limits} from '../guard/limits.js';
import {rollBack, type Operation, type UndoLog, type Write} from './operations.js';
import type {SurfaceStore} from './surface-store.js';
import type {Surface} from './surface.js';

/** One applied message. Its steps hold only what it replaced, so it copies nothing. */
export interface Step {
  token: number;
  surfaceId: string;
  operations: Operation[];
  undo: UndoLog;
}

/** The changes that can be taken back or made again, and the edits that must outlast that. */
export class History {
  readonly done: Step[] = [];
  readonly undone: Step[] = [];
  lastToken = 0;
  /** The latest edit of each path, oldest first, with the last change that came before it. */
  readonly #edits = new Map<string, [token: number, Surface, Write]>();

  constructor(
    readonly store: SurfaceStore,
    readonly limits: Limits,
  ) {}

  add(operations: Operation[], undo: UndoLog): number {
    const {done} = this;
    const token = ++this.lastToken;
    this.undone.length = 0;
    done.push({token, surfaceId: operations[0]!.surfaceId, operations, undo});
    done.splice(0, done.length - this.limits.history);
    for (const [key, [since]] of this.#edits) {
      if (since >= (done[0] ?? {token}).token) break;
      this.#edits.delete(key);
    }
    return token;
  }

  /** @param isAhead It was made on a preview, and so comes after the next change. */
  remember(surface: Surface, write: Write, isAhead: boolean): void {
    const key = JSON.stringify([surface.id, write.path]);
    this.#edits.delete(key);
    this.#edits.set(key, [this.lastToken + Number(isAhead), surface, write]);
  }

  undo(): Step | undefined {
    const step = this.done.pop();
    if (!step) return undefined;
    rollBack(step.undo);
    // It may hold the user's edits, which are not for a new surface of the same id.
    this.store.withdrawn = undefined;
    this.undone.push(step);
    return this.#replayEditsSince(step);
  }

  /** @param commit Throws, having changed nothing, if the operations no longer apply. */
  redo(commit: (operations: Operation[], undo: UndoLog) => void): Step | undefined {
    const step = this.undone.at(-1);
    if (!step) return undefined;
    commit(step.operations, step.undo);
    this.done.push(this.undone.pop()!);
    return this.#replayEditsSince(step);
  }

  clear(): void {
    this.done.length = this.undone.length = 0;
    this.#edits.clear();
  }

  #replayEditsSince(step: Step): Step {
    for (const [since, {id, data}, write] of this.#edits.values()) {
      const {path} = write;
      // An edit in a row that is gone must not bring back a stump of it.
      const isOrphan = path.some(
        (key, depth) =>
          depth < path.length - 1 &&
          isIndex(key) &&
          data.peek(path.slice(0, depth + 1)) === undefined,
      );
      try {
        if (since >= step.token && id === step.surfaceId && !isOrphan)
          data.write(write, this.limits);
      } catch {
        // The data has no place for it now.
      }
    }
    return step;
  }
}
