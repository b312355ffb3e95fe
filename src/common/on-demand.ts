import {Cell} from './cell.js';
import {track} from './work.js';

/** A module that loads when it is first asked for. */
export class OnDemand<Module> {
  readonly #module = new Cell<Module | null | undefined>(undefined);
  readonly #import: () => Promise<Module>;
  #loading: Promise<void> | undefined;

  constructor(importModule: () => Promise<Module>) {
    this.#import = importModule;
  }

  /** Reactive: undefined while it loads, then the module, or null if it failed. */
  get(): Module | null | undefined {
    if (this.peek() === undefined) void this.load();
    return this.peek();
  }

  /** Like `get`, but starts no download. */
  peek(): Module | null | undefined {
    return this.#module.get();
  }

  load(): Promise<void> {
    return (this.#loading ??= track(
      this.#import().then(
        (module) => this.#module.set(module),
        () => this.#module.set(null),
      ),
    ));
  }

  /** For builds that include the module anyway. */
  provide(module: Module): void {
    this.#module.set(module);
  }
}
