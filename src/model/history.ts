import type {Limits} from '../common/limits.js';
import {EditLog, type Edit} from './edit-log.js';
import {rollBack, type UndoLog} from './operations.js';
import type {SurfaceStore} from './surface-store.js';

/** One applied message. Its steps hold only what it replaced, so it copies nothing. */
export interface Step {
  token: number;
  surfaceId: string;
  /** It has changed other surfaces too. */
  isShared?: boolean;
  undo: UndoLog;
  /** Makes the change again. Throws, having changed nothing, if it no longer applies or is allowed. */
  redo(undo: UndoLog): void;
}

/** The changes that can be taken back or made again, and the edits that must outlast that. */
export class History {
  readonly done: Step[] = [];
  readonly undone: Step[] = [];
  lastToken = 0;
  /** Each with the token of the last change that came before it. */
  readonly #edits = new EditLog<Edit & {since: number}>();
  #isPaused = false;

  constructor(
    readonly store: SurfaceStore,
    readonly limits: Limits,
  ) {}

  add(step: Omit<Step, 'token'>): number {
    const {done} = this;
    const token = ++this.lastToken;
    if (this.#isPaused) return token;
    this.undone.length = 0;
    done.push({...step, token});
    done.splice(0, done.length - this.limits.history);
    const oldest = done[0]?.token ?? token;
    this.#edits.dropWhile(({since}) => since < oldest);
    return token;
  }

  /** @param isAhead It was made on a preview, and so comes after the next change. */
  remember(edit: Edit, isAhead: boolean): void {
    this.#edits.add({...edit, since: this.lastToken + Number(isAhead)});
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

  redo(): Step | undefined {
    const step = this.undone.at(-1);
    if (!step) return undefined;
    step.redo(step.undo);
    this.done.push(this.undone.pop()!);
    return this.#replayEditsSince(step);
  }

  /** Runs a change of some surfaces that cannot be taken back, and forgets their earlier steps. */
  outside<Result>(surfaceIds: ReadonlySet<string>, change: () => Result): Result {
    const {done, undone} = this;
    if ([...done, ...undone].some(({isShared}) => isShared)) this.clear();
    for (const steps of [done, undone])
      steps.splice(0, Infinity, ...steps.filter(({surfaceId}) => !surfaceIds.has(surfaceId)));
    this.#edits.drop(({surface}) => surfaceIds.has(surface.id));
    this.#isPaused = true;
    try {
      return change();
    } finally {
      this.#isPaused = false;
    }
  }

  clear(): void {
    this.done.length = 0;
    this.undone.length = 0;
    this.#edits.clear();
  }

  #replayEditsSince(step: Step): Step {
    this.#edits.replay({
      only: (edit) => edit.since >= step.token && edit.surface.id === step.surfaceId,
    });
    return step;
  }
}
