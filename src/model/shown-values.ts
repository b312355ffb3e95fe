import type {Path} from '../common/json.js';
import type {Instance} from './instance.js';
import {instanceKey} from './instance-key.js';

/** A field that shows something else than its data holds. */
export interface Discrepancy {
  instance: Instance;
  /** What it shows. Undefined if that is no value at all, as text in a number field. */
  value: unknown;
  isOnScreen(): boolean;
}

/** Makes sure that an action sends what the fields of its surface show. */
export class ShownValues {
  readonly #byInstance = new Map<string, Discrepancy>();

  note(instance: Instance, discrepancy: Discrepancy | undefined): void {
    if (!discrepancy && !this.#byInstance.size) return;
    const key = instanceKey(instance.id, instance.scope);
    if (discrepancy) this.#byInstance.set(key, discrepancy);
    else this.#byInstance.delete(key);
  }

  /** Writes the values that show into the data. */
  store(): void {
    for (const {instance, value} of this.#onScreen())
      if (value !== undefined && !instance.isReadOnly('value')) instance.edit('value', value);
  }

  /** Whether a path is or holds a field with no readable value. */
  blocks(path: Path): boolean {
    return this.#onScreen().some(({instance, value}) => {
      const own = value === undefined && instance.pathOf('value');
      return own && path.every((key, depth) => key === own[depth]);
    });
  }

  #onScreen(): Discrepancy[] {
    return [...this.#byInstance.values()].filter(({isOnScreen}) => isOnScreen());
  }
}
