import {Cell} from '../common/cell.js';
import {isArray, isContainer, isIndex, isObject, type Path} from '../common/json.js';
import type {DataStore} from './data-store.js';
import {idOf, matchItems} from './match-items.js';

/** Stands in the path of what is gone. No data has this key. */
export const NOWHERE = '\0';
/** This many items that have left a list are known again if they come back, beside as many as it has. */
const REMEMBERED = 1000;

const NO_PATH: Path = [];
const NO_ITEMS: unknown[] = [];

/** A2UI v0.8 has no lists, and sends objects with numbered keys. */
function itemsIn(value: unknown): unknown[] {
  if (isArray(value)) return value;
  if (!isObject(value) || !('0' in value)) return NO_ITEMS;
  const items: unknown[] = [];
  while (items.length in value) items.push(value[items.length]);
  return items;
}

export interface LocalChange {
  place: Place;
  key: string;
  before: unknown;
  value: unknown;
}

/** Tells of its changes, so that a recording can have them. */
class Local extends Cell<unknown> {
  constructor(
    readonly place: Place,
    readonly key: string,
  ) {
    super(undefined);
  }

  override set(value: unknown): void {
    const before = this.peek();
    super.set(value);
    if (value !== before)
      this.place.root.onLocal?.({place: this.place, key: this.key, before, value});
  }
}

let count = 0;

/**
 * A place in the data that stays with its item, wherever that moves in its list. It looks at the
 * list only when it is asked, so a change that is taken back at once moves nothing.
 */
export class Place {
  readonly key = `@${++count}`;
  /** The state of the components that show this item. */
  locals: Map<string, Cell<unknown>> | undefined;
  /** For the root: told when such state has changed, here or below. */
  declare onLocal: ((change: LocalChange) => void) | undefined;
  /** For a list: the member that names its items. */
  idKey = 'id';
  /** For a list: changes whenever an item has moved or left. */
  moves = 0;
  readonly #parent: Place | undefined;
  /** Its key in the parent. An index can change, and is `NOWHERE` while the item is gone. */
  readonly #step: Cell<string> | string;
  #isMember = false;
  #lastId: string | undefined;
  #path = NO_PATH;
  #parentPath: Path | undefined;
  #children: Map<string, Place> | undefined;
  /** The list as it was when the children's steps were last right. */
  #items = NO_ITEMS;
  #checkedAt = -1;
  /** By id, or else by the object itself. */
  #gone: Map<unknown, Place> | undefined;

  constructor(
    readonly data: DataStore,
    parent?: Place,
    step = '',
  ) {
    this.#parent = parent;
    this.#step = isIndex(step) ? new Cell(step) : step;
  }

  get root(): Place {
    return this.#parent?.root ?? this;
  }

  /** Where it is now. Reactive. */
  get path(): Path {
    const parent = this.#parent;
    if (!parent) return NO_PATH;
    const parentPath = parent.path;
    if (typeof this.#step !== 'string') parent.#followItems(parentPath);
    const step = typeof this.#step === 'string' ? this.#step : this.#step.get();
    if (parentPath !== this.#parentPath || step !== this.#path.at(-1))
      this.#path = [...(this.#parentPath = parentPath), step];
    return this.#path;
  }

  /** Its position among its parent's items. Reactive. */
  get index(): number | undefined {
    const step = this.path.at(-1) ?? NOWHERE;
    if (step === NOWHERE) return undefined;
    const list = this.data.readItems(this.#parentPath!);
    return isObject(list) ? Object.keys(list).indexOf(step) : Number(step);
  }

  /** It has left its list, or the item that holds it has. */
  get isGone(): boolean {
    const {path} = this;
    return path.includes(NOWHERE) || (this.#isMember && this.data.peek(path) === undefined);
  }

  /** Its path with ids in place of indexes, which also holds on a surface that is made anew. */
  get name(): string {
    const {path} = this;
    const id = this.#parent && (idOf(this.data.peek(path), this.#parent.idKey) ?? this.#lastId);
    return this.#parent ? `${this.#parent.name}/${id ?? path.at(-1)}` : '';
  }

  at(path: Path): Place {
    return path.reduce<Place>((place, step) => place.#child(step), this);
  }

  /** For a template. @param keys Set if the list is an object. */
  itemAt(index: number, keys?: string[]): Place {
    const item = this.#child(keys?.[index] ?? String(index));
    item.#isMember = !!keys;
    return item;
  }

  local(key: string): Cell<unknown> {
    this.locals ??= new Map();
    if (!this.locals.has(key)) this.locals.set(key, new Local(this, key));
    return this.locals.get(key)!;
  }

  /** Brings `moves` up to date. */
  follow(): this {
    this.#followItems(this.path);
    return this;
  }

  /** This and all below it that anything has asked for, without what is gone. */
  *all(): Generator<Place> {
    yield this;
    for (const child of this.follow().#children?.values() ?? []) yield* child.all();
  }

  #child(step: string): Place {
    this.#children ??= new Map();
    if (isIndex(step)) this.follow();
    let child = this.#children.get(step);
    if (!child) this.#children.set(step, (child = new Place(this.data, this, step)));
    return child;
  }

  #followItems(path: Path): void {
    const {layout} = this.data;
    if (layout === this.#checkedAt || !this.#children || path.includes(NOWHERE)) return;
    this.#checkedAt = layout;
    const [before, after] = [this.#items, itemsIn(this.data.peek(path))];
    let same = 0;
    while (same < before.length && same < after.length && before[same] === after[same]) same++;
    if (same === before.length && same === after.length) return;
    this.#items = after.slice();
    if (same < before.length) this.#move(before.slice(same), after.slice(same), same);
    else for (; this.#gone && same < after.length; same++) this.#bringBack(after[same], same);
  }

  /** @param start The index of the first item of both lists. */
  #move(before: unknown[], after: unknown[], start: number): void {
    const children = this.#children!;
    const leaving = new Map<number, Place>();
    for (const [step, child] of children) {
      const index = Number(step) - start;
      if (!isIndex(step) || index < 0 || index >= before.length) continue;
      leaving.set(index, child);
      children.delete(step);
    }
    const origins = leaving.size ? matchItems(before, after, this.idKey) : [];
    for (let index = 0; index < after.length; index++) {
      const origin = origins[index] ?? -1;
      const child = leaving.get(origin);
      if (child && leaving.delete(origin)) this.#put(child, String(start + index));
      else this.#bringBack(after[index], start + index);
    }
    for (const [index, child] of leaving) this.#takeOut(child, before[index]);
  }

  #put(child: Place, step: string): void {
    const cell = child.#step as Cell<string>;
    if (cell.peek() !== step) this.moves++;
    cell.set(step);
    if (step !== NOWHERE) this.#children!.set(step, child);
  }

  #takeOut(child: Place, item: unknown): void {
    this.#put(child, NOWHERE);
    if (!isContainer(item)) return;
    this.#gone ??= new Map();
    const gone = this.#gone;
    child.#lastId = idOf(item, this.idKey);
    gone.set(child.#lastId ?? item, child);
    if (gone.size > REMEMBERED + this.#items.length) gone.delete(gone.keys().next().value);
  }

  #bringBack(item: unknown, index: number): void {
    if (!this.#gone?.size) return;
    const sign = idOf(item, this.idKey) ?? item;
    const child = this.#gone.get(sign);
    if (!child) return;
    this.#gone.delete(sign);
    this.#put(child, String(index));
  }
}
