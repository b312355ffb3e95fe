import {Cell} from './cell.js';
import {track} from './work.js';

/** A module that loads when it is first asked for. */
export class OnDemand<Module> {
  /** Keeps it out of error reports when `need` throws it. */
  readonly isReported = true;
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

  /** Like `get`, but while it loads it throws itself, so that the caller's step is put off. */
  need(): Module | null {
    const module = this.get();
    if (module === undefined) throw this;
    return module;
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
  provide(module: Module | null): void {
    this.#module.set(module);
  }
}
