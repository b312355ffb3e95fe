// Pipelines with the same surfaces and settings as a live one, whose actions and function calls go nowhere.
import type {A2uiError} from '../common/errors.js';
import type {SurfaceHost} from '../model/host.js';
import {SurfaceStore} from '../model/surface-store.js';
import type {Surface} from '../model/surface.js';
import {
  restoreConfined,
  restoreUnfinished,
  savedMessages,
  saveState,
} from '../protocol/saved-state.js';
import {Pipeline} from './pipeline.js';
import {SurfaceCopy} from './surface-copy.js';

/** Lists the live surfaces, and puts a copy in the place of each that is asked for by its id. */
class CopiedOnDemand extends Map<string, Surface> {
  constructor(
    live: Map<string, Surface>,
    readonly host: SurfaceHost,
  ) {
    super(live);
  }

  override get(id: string): Surface | undefined {
    const surface = super.get(id);
    if (surface && surface.host !== this.host) this.set(id, new SurfaceCopy(surface, this.host));
    return super.get(id);
  }
}

/** Cheap, since it shares all that its messages leave alone. Use it up before the live surfaces change. */
export function briefSandbox(live: Pipeline, report: (error: A2uiError) => void): Pipeline {
  const {surfaces} = live.store;
  const newStore = (host: SurfaceHost) =>
    Object.assign(new SurfaceStore(host), {surfaces: new CopiedOnDemand(surfaces, host)});
  return new Pipeline(live.settings, report, undefined, newStore);
}

/** Can be kept and shown. Every surface is compiled again, without the URLs that it would fetch. */
export function lastingSandbox(live: Pipeline, report: (error: A2uiError) => void): Pipeline {
  const sandbox = new Pipeline(live.settings, report);
  const state = saveState(live.surfaces);
  for (const [message, trusted] of savedMessages(state))
    sandbox.apply(message, trusted ? 'savedHost' : 'saved');
  restoreConfined(state, sandbox.surfaces);
  restoreUnfinished(state, sandbox.surfaces);
  return sandbox;
}
