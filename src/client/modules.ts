import type {Catalog} from '../catalog/catalog.js';
import type {OnDemand} from '../common/on-demand.js';
import type * as PolicyRules from '../guard/rules/policy-guard.js';
import type {Environment} from '../model/environment.js';
import type {Dialects} from '../protocol/dialects/recognise.js';
import type * as Express from '../protocol/express/compile.js';

/** Starts the downloads that elements will ask for. Nothing waits for these, and a failure is not reported. */
export interface Preloader {
  forReply(): void;
  forExtended(names: string[], environment: Environment): void;
}

/** What a message may have to wait for. Each entry point has some of it up front: see `entries/modules/`. */
export interface Modules {
  express: OnDemand<typeof Express>;
  policyRules: OnDemand<typeof PolicyRules>;
  dialects: OnDemand<Dialects>;
  /** For a host that sets none. */
  catalogs: readonly Catalog[];
  /** Undefined where nothing is shown. */
  preloader?: Preloader;
}
