import {isBlank, toText} from '../common/coerce.js';
import {isArray, isObject, member, type JsonObject, type Path} from '../common/json.js';
import type {Definition} from './definition.js';
import type {Instance} from './instance.js';
import type {Surface} from './surface.js';
import {holdersOf, instancesOf} from './walk.js';

/** The name of the state that marks a secret field. A host's component would hardly choose it. */
export const SECRET = 'holds a secret';
/** With no component's id, it marks the data of such a field, which stays secret when the field is gone. */
export const DATA_MARK = `${SECRET}\x1f`;
export const MASK = '••••••';

/** A shorter text may equal another value by chance. */
const DISTINCT_LENGTH = 6;
const REMEMBERED = 1000;
/** Outside the user's data, these members are the protocol's own, and masking one would break it. */
const STRUCTURE = /^(role|type|kind|state|name|version|timestamp|id)$|Id$/;

interface Entry {
  text: string;
  /** The last key of its path. */
  key: string | undefined;
}

export function isSecret({type}: Definition, props: JsonObject): boolean {
  try {
    return !!type?.traits?.secret?.(props);
  } catch {
    return true;
  }
}

const draftOf = (instance: Instance) =>
  member(instance.withDrafts(instance.definition!.constants), 'value');

/** That of a field, and that of its data if it is bound. */
function marksOf(instance: Instance) {
  const path = instance.pathOf('value');
  const ofData = path ? [instance.surface.places.at(path).local(DATA_MARK)] : [];
  return [instance.local<unknown>(SECRET), ...ofData];
}

/** A copy in which `change` may put something else for any part. It gives its argument to go on inside. */
function mapJson(
  value: unknown,
  path: Path,
  change: (value: unknown, path: Path) => unknown,
): unknown {
  const changed = change(value, path);
  if (changed !== value) return changed;
  const below = (each: unknown, key: unknown) => mapJson(each, [...path, String(key)], change);
  if (isArray(value)) return value.map(below);
  if (!isObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, below(each, key)]));
}

/** Knows what a client's obscured fields hold, so that it can be left out of what is stored or logged. */
export class Secrets {
  /** By a field's mark, its latest text. By itself, each text that an action may have sent or copied. */
  readonly #entries = new Map<unknown, Entry>();
  /** The definitions that have been secret. */
  readonly #fields = new WeakSet<Definition>();

  get isEmpty(): boolean {
    return !this.#entries.size;
  }

  /** Call it before the edit is made, since tools hear of that at once. */
  noteEdit(instance: Instance, value: unknown): void {
    const {definition, traits, surface} = instance;
    if (!definition || (!traits.secret && this.isEmpty)) return;
    const path = instance.pathOf('value');
    const marks = marksOf(instance);
    const isContinued =
      marks.some((mark) => mark.peek()) &&
      !isBlank(path ? surface.data.peek(path) : draftOf(instance));
    // A password that is revealed is still one. An id or a path that the agent uses again for a new question is not.
    if (
      isContinued ||
      this.#fields.has(definition) ||
      isSecret(definition, instance.props(definition))
    )
      this.#mark(instance, value);
    else for (const mark of marks) mark.set(undefined);
  }

  /** Also finds the values that came another way, as from the host or from saved state. */
  noteFields(surface: Surface): void {
    const fields = surface.definitions().filter((each) => isSecret(each, each.constants));
    if (!fields.length) return;
    const ids = fields.map(({id}) => id);
    const holders = holdersOf(surface, ids);
    for (const instance of instancesOf(surface, ({id}) => holders.has(id))) {
      if (!ids.includes(instance.id)) continue;
      const path = instance.pathOf('value');
      this.#mark(instance, path ? surface.data.peek(path) : draftOf(instance));
    }
  }

  /** What the fields hold now is remembered, whatever is typed over it. */
  noteAction(surface: Surface): void {
    this.noteFields(surface);
    for (const entry of [...this.#entries.values()]) this.#remember(entry.text, entry);
  }

  /**
   * A copy of the data at `path`, without its secrets and exact copies of them.
   *
   * @param isMarked Whether the data at a path has the mark.
   * @param blank Stands for a text. Any other secret value is left out.
   */
  hideIn(data: unknown, path: Path, isMarked: (path: Path) => boolean, blank = ''): unknown {
    const entries = [...this.#entries.values()];
    const isCopy = (value: unknown, at: Path) =>
      entries.some(
        ({text, key}) => text === value && (text.length >= DISTINCT_LENGTH || key === at.at(-1)),
      );
    return mapJson(data, path, (value, at) => {
      if (isBlank(value) || !(isMarked(at) || isCopy(value, at))) return value;
      return typeof value === 'string' ? blank : undefined;
    });
  }

  /** A copy of an action, an error or a history, with a mask wherever a text holds a secret. */
  mask<Value>(given: Value): Value {
    const patterns = [...this.#entries.values()]
      // A history may hold an action as JSON inside a text.
      .flatMap(({text}) => [JSON.stringify(text).slice(1, -1), text])
      .sort((a, b) => b.length - a.length)
      .map((text) => {
        const literal = text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
        return text.length > 3 ? literal : `(?<!\\w)${literal}(?!\\w)`;
      });
    if (!patterns.length) return given;
    const secret = new RegExp(patterns.join('|'), 'g');
    return mapJson(given, [], (value, path) => {
      const isData = path.includes('context') || path.includes('surfaces');
      if (isData && typeof value === 'number')
        return String(value).replace(secret, '') ? value : MASK;
      if (typeof value !== 'string' || (!isData && STRUCTURE.test(path.at(-1) ?? ''))) return value;
      return value.replace(secret, MASK);
    }) as Value;
  }

  #mark(instance: Instance, value: unknown): void {
    const marks = marksOf(instance);
    for (const mark of marks) mark.set(true);
    this.#fields.add(instance.definition!);
    // A field that was cleared may have left copies, so its last text is kept.
    if (!isBlank(value))
      this.#remember(marks[0], {text: toText(value), key: instance.pathOf('value')?.at(-1)});
  }

  #remember(sign: unknown, entry: Entry): void {
    const entries = this.#entries;
    entries.delete(sign);
    entries.set(sign, entry);
    if (entries.size > REMEMBERED) entries.delete(entries.keys().next().value);
  }
}
