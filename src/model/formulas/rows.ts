// The rows of a list that a formula has worked out.
import {Cell} from '../../common/cell.js';
import {isBlank, standsForList} from '../../common/coerce.js';
import {quote} from '../../common/errors.js';
import {isArray, member, type Path} from '../../common/json.js';
import {Evaluation} from '../evaluate.js';
import type {RowOptions} from '../formula-engine.js';
import {bareRowsApart, rowsAt, type Instance, type Rows, type Scope} from '../instance.js';
import type {Place} from '../place.js';
import type {Surface} from '../surface.js';
import {originOf} from './origins.js';
import {mistake} from './values.js';

const itemsIn = (list: unknown) =>
  isArray(list) ? list : standsForList(list) ? Object.values(list) : [];

/** Where a list's items are in the data, if they are. */
function sourceOf(
  {data, host}: Surface,
  list: unknown,
): {path: Path; indexes: number[]} | undefined {
  const {path, indexes = [...itemsIn(list).keys()]} = originOf(list);
  // A list inside an item may have moved since its path was noted. Under a policy, items are copies.
  const isThere =
    path && (host.guard.peek() || member(data.peek(path), String(indexes[0])) === itemsIn(list)[0]);
  return isThere ? {path, indexes} : undefined;
}

/** An item of the data, as one selection from its list shows it. */
class Row implements Scope {
  #position = 0;

  constructor(
    readonly place: Place,
    readonly selection: Selection,
  ) {}

  get path() {
    return this.place.path;
  }

  get key() {
    return this.place.key;
  }

  get name() {
    return this.place.name;
  }

  get isGone() {
    return this.place.isGone;
  }

  /** It keeps its last position from when the list drops it until its element goes. */
  get index() {
    return (this.#position = this.selection.positionOf(this.place) ?? this.#position);
  }
}

/** The items that one filtered or sorted list has chosen. */
class Selection {
  readonly #rows = new WeakMap<Place, Row>();
  readonly #indexes = new Cell<number[]>([]);
  #positions: Map<number, number> | undefined;
  /** The row that the user is typing in, and where it last stood. */
  #typed: {row: Row; position: number} | undefined;

  show(source: Place, given: number[], typingIn: Instance | undefined): Rows {
    const indexes = this.#withTypedRow(given, typingIn);
    this.#positions = undefined;
    this.#indexes.set(indexes);
    return {
      length: indexes.length,
      keptAt: indexes === given ? undefined : this.#typed?.position,
      scopeAt: (position) => this.#rowFor(source.itemAt(indexes[position]!)),
    };
  }

  positionOf({index = -1}: Place): number | undefined {
    const indexes = this.#indexes.get();
    this.#positions ??= new Map(indexes.map((each, position) => [each, position]));
    return this.#positions.get(index);
  }

  #withTypedRow(indexes: number[], typingIn: Instance | undefined): number[] {
    const row = typingIn?.scopes.find(
      (scope): scope is Row => scope instanceof Row && scope.selection === this,
    );
    const index = row?.place.index;
    if (!row || index === undefined) return indexes;
    const last =
      this.#typed?.row === row ? this.#typed.position : this.#indexes.peek().indexOf(index);
    const position = indexes.indexOf(index);
    this.#typed = {row, position: position < 0 ? Math.max(0, last) : position};
    return position < 0 ? indexes.toSpliced(this.#typed.position, 0, index) : indexes;
  }

  #rowFor(place: Place): Row {
    if (!this.#rows.has(place)) this.#rows.set(place, new Row(place, this));
    return this.#rows.get(place)!;
  }
}

export function rowsOf(
  instance: Instance,
  name: string,
  list: unknown,
  {idKey, keepsTypedRow}: RowOptions,
): Rows {
  const {surface} = instance;
  if (!isBlank(list) && !isArray(list) && !standsForList(list))
    new Evaluation(instance).refuse(
      mistake(`${quote(list)} is not a list, so it gives no rows.`, 'a list'),
    );
  const source = sourceOf(surface, list);
  if (!source) {
    const items = itemsIn(list);
    return rowsAt(
      instance.placeApart(name, items),
      items.length,
      undefined,
      idKey ?? originOf(list).idKey,
    );
  }
  const place = surface.places.at(source.path);
  place.idKey = idKey ?? place.idKey;
  const typingIn = keepsTypedRow ? surface.typingIn.get() : undefined;
  return instance
    .kept(`selection of ${name}`, () => new Selection())
    .show(place, source.indexes, typingIn);
}

export function bareRowsOf(surface: Surface, list: unknown): Rows {
  const source = sourceOf(surface, list);
  const items = itemsIn(list);
  if (!source) return bareRowsApart(surface, items);
  return {
    length: items.length,
    scopeAt: (index) => ({path: [...source.path, String(source.indexes[index])], index}),
  };
}
