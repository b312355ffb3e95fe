import {Cell} from '../common/cell.js';

/**
 * By the key of the scope that each runs in, such as a Table's row. An action is known by its position
 * among its component's, since it is a new object each time that the agent sends the component.
 */
type Running = ReadonlyMap<string | undefined, number>;

/** The actions under way. They are kept here, since an element goes when its row scrolls out of view. */
export class PendingActions {
  readonly #byInstance = new Map<string, Cell<Running>>();

  /** Reactive from an instance's first action on, so that a button nobody has pressed costs nothing. */
  of(instance: {key: string}): Running | undefined {
    return this.#byInstance.size ? this.#byInstance.get(instance.key)?.get() : undefined;
  }

  /** Notes an action until its work has ended. */
  add(
    {key}: {key: string},
    scopeKey: string | undefined,
    position: number,
    work: Promise<unknown>,
  ): void {
    const cell = this.#byInstance.get(key) ?? new Cell<Running>(new Map());
    this.#byInstance.set(key, cell);
    cell.set(new Map(cell.peek()).set(scopeKey, position));
    void work.then(() => {
      const rest = new Map(cell.peek());
      rest.delete(scopeKey);
      cell.set(rest);
      if (!rest.size) this.#byInstance.delete(key);
    });
  }
}
