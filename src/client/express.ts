import {errorFrom, notLoaded} from '../common/errors.js';
import type {ExpressBlock} from '../input/express-block.js';
import type {Surface} from '../model/surface.js';
import type {compileBlock, Target} from '../protocol/express/compile.js';
import type {Pipeline} from './pipeline.js';

/** A block's messages, for the client as it is now. Call it while the previews are reverted. */
export function compileFor(
  block: ExpressBlock,
  {settings, store}: Pipeline,
  {proposed, ...options}: {proposed?: Surface[]} & Pick<Target, 'reportsMissing' | 'isTurn'> = {},
): ReturnType<typeof compileBlock> {
  const compiler = settings.modules.express.module.peek();
  if (!compiler)
    return {messages: [], errors: [errorFrom(notLoaded('A2UI Express'), 'LOAD_FAILED')]};
  return compiler.compileBlock(block, {
    catalogs: settings.catalogs,
    limits: settings.limits,
    host: store.host,
    version: settings.environment.peek().expressVersion,
    // In review mode, the agent builds on what it has proposed.
    lookUp: (id) => (proposed ? proposed.find((each) => each.id === id) : store.surfaces.get(id)),
    ...options,
  });
}
