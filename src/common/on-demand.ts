import {Cell} from './cell.js';

/** Chromium names the file in its error. Our own files export just what the import gives. */
const OWN_FILE = /https?:\S+\/a2ui-[\w-]+\.js/;

/** A module that is downloaded when it is needed. Ask for it through a client's `Work`. */
export class OnDemand<Module = unknown> {
  /** Undefined until it has loaded. */
  readonly module = new Cell<Module | undefined>(undefined);
  readonly #import: (() => Promise<Module>) | undefined;
  #download: Promise<boolean> | undefined;
  #failures = 0;

  /** @param importModule Undefined in a build that lacks the module. */
  constructor(importModule: (() => Promise<Module>) | undefined) {
    this.#import = importModule;
  }

  /** For a module that was imported up front. */
  static loaded<Module>(module: Module): OnDemand<Module> {
    const part = new OnDemand(async () => module);
    part.module.set(module);
    return part;
  }

  get isInBuild(): boolean {
    return !!this.#import;
  }

  /** Gives whether it worked. After a failure, the next call tries again. */
  load(): Promise<boolean> {
    if (this.module.peek() !== undefined) return Promise.resolve(true);
    this.#download ??= this.#importAnew().then(
      (module) => {
        this.module.set(module);
        return true;
      },
      () => {
        this.#failures++;
        this.#download = undefined;
        return false;
      },
    );
    return this.#download;
  }

  async #importAnew(): Promise<Module> {
    try {
      return await this.#import!();
    } catch (error) {
      // Older Chromium remembers a failed address for as long as the page lives (whatwg/html#6768).
      const address = this.#failures && error instanceof TypeError && OWN_FILE.exec(error.message);
      if (!address) throw error;
      const fresh = `${address[0]}?attempt=${this.#failures + 1}`;
      return (await import(/* @vite-ignore */ /* webpackIgnore: true */ fresh)) as Module;
    }
  }
}
