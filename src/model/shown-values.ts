import type {Instance} from './instance.js';

/** A field that shows something else than its data holds. */
export interface Discrepancy {
  instance: Instance;
  /** What it shows. Undefined if that is no value at all, as text in a number field. */
  value: unknown;
  /** Why it has no value yet, where the field does not say so itself. */
  reason?: string;
  isOnScreen(): boolean;
}

/** Makes sure that an action sends what the fields of its surface show. */
export class ShownValues {
  readonly #byInstance = new Map<string, Discrepancy>();

  note(instance: Instance, discrepancy: Discrepancy | undefined): void {
    if (discrepancy) this.#byInstance.set(instance.key, discrepancy);
    else if (this.#byInstance.size) this.#byInstance.delete(instance.key);
  }

  /** Writes the values that show into the data. */
  store(): void {
    for (const {instance, value} of this.#onScreen())
      if (value !== undefined && !instance.isReadOnly('value')) instance.edit('value', value);
  }

  /** The fields that have no readable value. */
  get unready(): Discrepancy[] {
    return this.#onScreen().filter(({value}) => value === undefined);
  }

  #onScreen(): Discrepancy[] {
    return [...this.#byInstance.values()].filter(
      ({instance, isOnScreen}) => !instance.isGone && isOnScreen(),
    );
  }
}
