import {Cell} from '../common/cell.js';
import {isBlank} from '../common/coerce.js';
import {isArray, member, sameJson, type Path} from '../common/json.js';
import {UNSAVED, type Instance} from './instance.js';

interface Entry {
  instance: Instance;
  /** What the user left there. */
  value: unknown;
}

const TOUCHED = `${UNSAVED}touched`;

const isEmpty = (value: unknown) =>
  isBlank(value) || value === false || (isArray(value) && !value.length);

/** What a component asks of the user. An agent that uses an id again for the next step changes it. */
function questionOf(instance: Instance): string {
  const {label, action} = instance.definition?.constants ?? {};
  return JSON.stringify([
    instance.type?.name,
    instance.bindingOf('value')?.path,
    label,
    member(action, 'name'),
  ]);
}

/** The components of a surface whose failed checks may show. */
export class Touched {
  readonly #entries = new Map<string, Entry>();
  readonly #revision = new Cell(0);

  add(instance: Instance): void {
    const path = instance.pathOf('value');
    const {key} = instance;
    const isNew = !this.#entries.has(key);
    this.#entries.set(key, {instance, value: path && instance.surface.data.peek(path)});
    instance.local(TOUCHED).set(questionOf(instance));
    if (isNew) this.#revision.set(this.#revision.peek() + 1);
  }

  /** Reactive. */
  has(instance: Instance): boolean {
    const question = instance.local(TOUCHED).get();
    return !!question && question === questionOf(instance);
  }

  /** Whether a touched field is bound to that data. Reactive. */
  hasPath(path: Path): boolean {
    this.#revision.get();
    return [...this.#entries.values()].some(
      (it) => sameJson(it.instance.pathOf('value'), path) && this.has(it.instance),
    );
  }

  /** After a write that was not the user's: the fields that it has cleared are untouched again, and so are the buttons. */
  noteWrite(written: Path): void {
    if (!this.#entries.size) return;
    const entries = [...this.#entries].map(
      ([key, entry]) => [key, {...entry, path: entry.instance.pathOf('value')}] as const,
    );
    const reached = entries.filter(
      ([, {path}]) => path && written.every((key, at) => key === path[at]),
    );
    const empty = reached.filter(([, {instance, path}]) =>
      isEmpty(instance.surface.data.peek(path!)),
    );
    // An agent that sends a half-filled form back as it was has cleared nothing.
    const isCleared =
      empty.length === reached.length || empty.some(([, {value}]) => !isEmpty(value));
    if (!empty.length || !isCleared) return;
    for (const [key, {instance}] of [...empty, ...entries.filter(([, {path}]) => !path)]) {
      this.#entries.delete(key);
      instance.local(TOUCHED).set(undefined);
    }
    this.#revision.set(this.#revision.peek() + 1);
  }
}
