import {isIndex} from '../common/json.js';
import type {UndoLog, Write} from './operations.js';
import type {Surface} from './surface.js';

export interface Edit {
  surface: Surface;
  write: Write;
}

/** The latest edit of each path, oldest first, to be made again after an undo or a preview has overwritten them. */
export class EditLog<Entry extends Edit = Edit> {
  readonly #byPlace = new Map<string, Entry>();

  add(edit: Entry): void {
    const place = JSON.stringify([edit.surface.id, edit.write.path]);
    this.#byPlace.delete(place);
    this.#byPlace.set(place, edit);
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
      const {surface, write} = edit;
      try {
        if (only?.(edit) ?? true) surface.data.write(write, surface.host.limits, undo);
      } catch {
        // The data has another form now.
      }
    }
  }
}

/** The edit was to a list item that is gone. Writing it again would make an item with only that one field. */
export const isInLostRow = ({surface, write: {path}}: Edit) =>
  path
    .slice(0, -1)
    .some(
      (key, depth) => isIndex(key) && surface.data.peek(path.slice(0, depth + 1)) === undefined,
    );
