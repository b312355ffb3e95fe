import type {Edit} from '../model/edit-log.js';

/** A change that lies on top of the real state. */
export interface Preview {
  lift(): void;
  lay(): void;
  /** Told of each write by the user or the host, which must outlast it. */
  remember(edit: Edit): void;
}

/** The previews of a client's streams. They are lifted whenever the real state changes. */
export class Previews extends Set<Preview> {
  #areLifted = false;

  /** Runs a change on the real state. */
  beneath<Result>(change: () => Result): Result {
    if (this.#areLifted) return change();
    this.#areLifted = true;
    try {
      for (const preview of [...this].reverse()) preview.lift();
      return change();
    } finally {
      this.#areLifted = false;
      for (const preview of this) preview.lay();
    }
  }
}
