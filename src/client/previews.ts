import type {Edit} from '../model/edit-log.js';

/** An unfinished message, applied on top of the real state so that it shows. */
export interface Preview {
  apply(): void;
  revert(): void;
  /** Told of each write by the user or the host, which it must not overwrite. */
  remember(edit: Edit): void;
}

/** The previews of a client's streams, oldest first. */
export class Previews extends Set<Preview> {
  #areReverted = false;

  /** Reverts all previews, runs a change on the real state, and applies them again. */
  whileReverted<Result>(change: () => Result): Result {
    if (this.#areReverted) return change();
    this.#areReverted = true;
    try {
      for (const preview of [...this].reverse()) preview.revert();
      return change();
    } finally {
      this.#areReverted = false;
      for (const preview of this) preview.apply();
    }
  }
}
