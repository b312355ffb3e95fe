import {copyJson} from '../../common/copy-json.js';
import {isArray, isIndex, type Path} from '../../common/json.js';
import type {Evaluation} from '../evaluate.js';
import {APART} from '../instance.js';
import {matchItems} from '../match-items.js';
import type {Write} from '../operations.js';
import {NOWHERE} from '../place.js';
import {mistake} from './values.js';

function asList(current: unknown): unknown[] {
  const list = current ?? [];
  if (isArray(list)) return list;
  throw mistake('The step needs a list, and the data there is none.', 'a list');
}

/**
 * Makes the writes of one step, as the user's own edits. After a question, a step reads the data as
 * it was then. Each write then goes to where its item is by now, and also into that older data, so
 * that later steps see it.
 */
export class Writes {
  readonly #evaluation: Evaluation;

  constructor(evaluation: Evaluation) {
    this.#evaluation = evaluation;
  }

  /** False if a value that the step needs has failed, is unfinished or has yet to come. */
  get mayWrite(): boolean {
    const {failures, gap, waits} = this.#evaluation;
    return !failures && !gap && !waits.length;
  }

  set(path: Path, value: unknown): void {
    this.#change(path, () => this.copy(value));
  }

  /** Writes only the new item, so that a hidden part of another does not stand in its way. */
  append(path: Path, item: unknown): void {
    this.#change(
      path,
      (current) => [...asList(current), this.copy(item)],
      (write) => {
        const list = write.value as unknown[];
        const last = list.length - 1;
        return last ? {path: [...write.path, String(last)], value: list[last]} : write;
      },
    );
  }

  /** Replaces a list with a changed one. `change` also gets a way to find where an item of the older list is. */
  changeList(
    path: Path,
    change: (list: unknown[], indexOf: (index: number) => number | undefined) => unknown[],
  ): void {
    const before = this.#then.peek(path);
    this.#change(path, (current) => {
      const list = asList(current);
      return change(list, this.#follow(before, list, path));
    });
  }

  copy(value: unknown): unknown {
    return copyJson(value, this.#surface.host.limits);
  }

  get #surface() {
    return this.#evaluation.instance.surface;
  }

  get #then() {
    return this.#evaluation.press!.moment.data;
  }

  #change(
    path: Path,
    change: (current: unknown) => unknown,
    narrow = (write: Write) => write,
  ): void {
    if (!this.mayWrite) return;
    const surface = this.#surface;
    const {data, host} = surface;
    const live = this.#then === data ? path : this.#livePath(path);
    if (!live || live.includes(NOWHERE)) return;
    surface.confinement.noteStep(live);
    host.edit(
      surface,
      narrow({path: live, value: change(data.peek(live))}),
      this.#evaluation.instance,
    );
    surface.touched.noteWrite(live);
    if (this.#then !== data)
      this.#then.write({path, value: change(this.#then.peek(path))}, host.limits);
  }

  /** Undefined if the path is in an item that is gone. */
  #livePath(path: Path): Path | undefined {
    // A row knows best where it is.
    const [scope, start] =
      [...this.#evaluation.press!.moment.scopes].find(([, then]) =>
        then.path.every((key, at) => key === path[at]),
      ) ?? [];
    let live = scope?.path ?? [];
    for (let depth = start?.path.length ?? 0; depth < path.length; depth++) {
      const [key, above] = [path[depth]!, path.slice(0, depth)];
      const [before, after] = [this.#then.peek(above), this.#surface.data.peek(live)];
      const isItem = isIndex(key) && isArray(before) && Number(key) < before.length;
      const step = isItem ? this.#follow(before, after, live)(Number(key)) : key;
      if (step === undefined) return undefined;
      live = [...live, String(step)];
    }
    return live;
  }

  #follow(before: unknown, after: unknown, path: Path): (index: number) => number | undefined {
    if (before === after) return (index) => index;
    const {idKey} = this.#surface.places.at(path);
    const origins = isArray(before) && isArray(after) ? matchItems(before, after, idKey) : [];
    const indexes = new Map(Array.from(origins, (old, index) => [old, index]));
    return (index) => indexes.get(index);
  }
}

export function writable(path: Path | undefined, step: string): Path {
  if (path && path[0] !== APART) return path;
  throw mistake(
    `${step} can change only the data, and not what map or a query gives.`,
    'a path, or items that come from one',
  );
}
