import type {UndoLog, Write} from './operations.js';
import type {Surface} from './surface.js';
import type {Place} from './place.js';

export interface Edit {
  surface: Surface;
  write: Write;
  /** Where it was made, which follows its item. */
  place: Place;
}

/** The latest edit of each place, oldest first, to be made again after an undo or a preview has overwritten them. */
export class EditLog<Entry extends Edit = Edit> {
  readonly #byPlace = new Map<Place, Entry>();

  add(edit: Entry): void {
    const {place} = edit;
    this.#byPlace.delete(place);
    this.#byPlace.set(place, edit);
  }

  addAsOldest(edit: Entry): void {
    const later = [...this];
    this.clear();
    for (const each of [edit, ...later]) this.add(each);
  }

  /** Whether it has an edit of the same place. */
  has({place}: Edit): boolean {
    return this.#byPlace.has(place);
  }

  [Symbol.iterator](): Iterator<Entry> {
    return this.#byPlace.values();
  }

  /** Drops the edits that pass the test, and gives them. */
  drop(test: (edit: Entry) => boolean): Entry[] {
    const dropped = [...this].filter(test);
    for (const {place} of dropped) this.#byPlace.delete(place);
    return dropped;
  }

  /** Drops the oldest edits for as long as they pass the test. */
  dropWhile(test: (edit: Entry) => boolean): void {
    for (const [place, edit] of this.#byPlace) {
      if (!test(edit)) return;
      this.#byPlace.delete(place);
    }
  }

  clear(): void {
    this.#byPlace.clear();
  }

  /** Makes the edits again, where the data still has a place for them. */
  replay({only, undo}: {only?(edit: Entry): boolean; undo?: UndoLog} = {}): void {
    for (const edit of this.#byPlace.values()) {
      const {surface, write, place} = edit;
      try {
        if (!place.isGone && (only?.(edit) ?? true))
          surface.data.write({...write, path: place.path}, surface.host.limits, undo);
      } catch {
        // The data has another form now.
      }
    }
  }
}
