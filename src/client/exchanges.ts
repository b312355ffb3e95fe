import type {JsonObject} from '../common/json.js';
import {OnDemand} from '../common/on-demand.js';
import {notLoaded, problemFrom} from '../common/problems.js';
import type {Exchange} from '../model/operations.js';
import type {SurfaceStore} from '../model/surface-store.js';
import type {FunctionCalls} from './function-calls.js';

export const functionCalls = new OnDemand(() => import('./function-calls.js'));

/** A client's function calls. Their code loads with the first one, since most agents make none. */
export class Exchanges {
  #calls: FunctionCalls | undefined;

  constructor(
    readonly store: SurfaceStore,
    readonly send: (message: JsonObject) => void,
  ) {}

  async callAgent(...call: Parameters<FunctionCalls['callAgent']>): Promise<unknown> {
    return this.#use((calls) => calls.callAgent(...call));
  }

  receive(exchange: Exchange): void {
    Promise.resolve(this.#use((calls) => calls.receive(exchange))).catch((fault) =>
      this.store.host.report(problemFrom(fault, 'LOAD_FAILED')),
    );
  }

  #use<T>(step: (calls: FunctionCalls) => T | Promise<T>): T | Promise<T> {
    const module = functionCalls.peek();
    if (module === null) return Promise.reject(notLoaded('function calls'));
    if (!module) return functionCalls.load().then(() => this.#use(step));
    return step((this.#calls ??= new module.FunctionCalls(this.store, this.send)));
  }

  cancelOrphans(): void {
    this.#calls?.cancelOrphans();
  }
}
