import {A2uiClient as PageClient} from '../client/client.js';
import {modules} from './modules/all.js';

export * from './shared/client-api.js';

/** A client whose input never waits for a download. */
export class A2uiClient extends PageClient {
  /** @internal */
  static override readonly modules = {...modules, preloader: undefined};
}
