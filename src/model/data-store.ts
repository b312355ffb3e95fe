import {Cell} from '../common/cell.js';
import {isArray, isContainer, isIndex, member, sameJson} from '../common/json.js';
import type {JsonObject, Path} from '../common/json.js';
import {toPointer} from '../common/pointer.js';
import {CodedError} from '../common/errors.js';
import {enforce, type Limits} from '../common/limits.js';
import type {UndoLog, Write} from './operations.js';

/** The readers of one path. Nodes exist only along paths that something has read. */
class Readers {
  ofValue?: Cell<number>;
  /** Templates, which care only which items there are. */
  ofItems?: Cell<number>;
  below?: Map<string, Readers>;

  at(path: Path): Readers {
    return path.reduce<Readers>(Readers.step, this);
  }

  static step(parent: Readers, key: string): Readers {
    let node = parent.below?.get(key);
    if (!node) (parent.below ??= new Map()).set(key, (node = new Readers()));
    return node;
  }
}

let revision = 0;
const wake = (signal?: Cell<number>) => signal?.set(++revision);

function wakeChanged(node: Readers, before: unknown, after: unknown): void {
  if (before === after) return;
  if (node.ofValue && !sameJson(before, after)) wake(node.ofValue);
  wake(node.ofItems);
  node.below?.forEach((child, key, siblings) => {
    const [old, next] = [member(before, key), member(after, key)];
    if (old === undefined || next !== undefined) return wakeChanged(child, old, next);
    // Readers that remain will read again, so the nodes of removed data need not pile up.
    wakeAll(child);
    siblings.delete(key);
  });
}

function wakeAll(node: Readers): void {
  wake(node.ofValue);
  wake(node.ofItems);
  node.below?.forEach(wakeAll);
}

/**
 * A surface's data: plain JSON, changed in place. A write wakes the readers of its path, of its
 * ancestors and of its changed descendants, and no others.
 */
export class DataStore {
  /** Changes with every write that may have moved an item of a list. */
  layout = 0;
  /** What was worked out from an object or a list. A write anywhere inside it drops that. */
  readonly notes = new WeakMap<object, unknown>();
  #root: unknown = {};
  readonly #readers = new Readers();

  peek(path: Path): unknown {
    return path.reduce(member, this.#root);
  }

  /** Like `peek`, and subscribes to the value. */
  read(path: Path): unknown {
    (this.#readers.at(path).ofValue ??= new Cell(0)).get();
    return this.peek(path);
  }

  /** Like `peek`, and subscribes to which items the value has, but not to what is inside them. */
  readItems(path: Path): unknown {
    (this.#readers.at(path).ofItems ??= new Cell(0)).get();
    return this.peek(path);
  }

  /** The data as it is now, which later writes leave alone. */
  copy(): DataStore {
    const copy = new DataStore();
    copy.#root = structuredClone(this.#root);
    return copy;
  }

  /** Has every reader read again. */
  wakeAll(): void {
    wakeAll(this.#readers);
  }

  /** Takes ownership of the value. Throws, having changed nothing, if the write is impossible. */
  write({path, value, force}: Write, limits: Limits, undo?: UndoLog): void {
    enforce(limits, 'jsonDepth', path.length);
    if (!path.length) return this.#replace(path, value ?? {}, undo);
    if (value === undefined && this.peek(path) === undefined) return;

    // Follow the path as far as it exists; what is missing is built around the value.
    let parent = this.#root;
    let depth = 0;
    while (isContainer(parent) && depth < path.length - 1) {
      const next = member(parent, path[depth]!);
      if (next === undefined || next === null || (force && !isContainer(next))) break;
      [parent, depth] = [next, depth + 1];
    }
    const key = path[depth]!;
    if (!isContainer(parent) || (isArray(parent) && !isIndex(key))) {
      const reason = isArray(parent) ? `a list, and "${key}" is no index` : `a ${typeof parent}`;
      const place = toPointer(path.slice(0, depth));
      throw new CodedError('DATA_ERROR', `Cannot write ${toPointer(path)}: ${place} is ${reason}.`);
    }
    let gap = isArray(parent) ? Math.max(0, Number(key) - parent.length) : 0;
    const branch = path.slice(depth + 1).reduceRight((inner, step) => {
      if (force || !isIndex(step)) return {[step]: inner};
      gap += Number(step);
      return Object.assign([], {[step]: inner});
    }, value);
    enforce(limits, 'arrayGap', gap);
    this.#replace(path.slice(0, depth + 1), branch, undo);
  }

  /** Sets a member of a container that exists. `length` restores an array that a write extended. */
  #replace(path: Path, value: unknown, undo?: UndoLog, length?: number): void {
    const before = this.peek(path);
    const key = path.at(-1);
    let keysChanged = false;
    if (key === undefined) {
      this.#root = value;
      undo?.push(() => this.#replace(path, before));
    } else {
      const parent = this.peek(path.slice(0, -1)) as JsonObject | undefined;
      if (!isContainer(parent)) return;
      const oldLength = isArray(parent) ? parent.length : undefined;
      if (value === undefined) delete parent[key];
      else parent[key] = value;
      if (length !== undefined) parent['length'] = length;
      keysChanged = isArray(parent)
        ? parent.length !== oldLength
        : (before === undefined) !== (value === undefined);
      undo?.push(() => this.#replace(path, before, undefined, oldLength));
    }
    if (before === value && !keysChanged) return;
    if (isContainer(before) || isContainer(value) || isIndex(key ?? '')) this.layout++;

    let holder = this.#root;
    for (const step of path) {
      this.notes.delete(holder as object);
      holder = member(holder, step);
    }

    let node: Readers | undefined = this.#readers;
    for (const [depth, step] of path.entries()) {
      wake(node.ofValue);
      if (depth === path.length - 1) wake(node.ofItems);
      node = node.below?.get(step);
      if (!node) return;
    }
    wakeChanged(node, before, value);
  }
}
