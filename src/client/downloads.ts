import {defaultCatalogs, extension} from '../catalog/default.js';
import type {OnDemand} from '../common/on-demand.js';
import type {Environment} from '../model/environment.js';
import {dialects} from '../protocol/dialects/recognise.js';
import {express} from '../protocol/express/on-demand.js';
import {needsOf} from '../protocol/needs.js';
import type {Origin, Pipeline} from './pipeline.js';
import {policyRules} from './settings.js';

/**
 * What the elements will ask for, so that it can be fetched sooner. A build with elements fills it in.
 * Nothing waits for these, and a failure counts only if it happens again when they are needed.
 */
export const earlyDownloads = {
  forReply: async () => {},
  forExtended: (_names: string[], _environment: Environment): OnDemand[] => [],
};

/** Starts all the downloads of a message side by side, and gives those that it has to wait for. */
export function downloadsFor(message: unknown, origin: Origin, pipeline: Pipeline): OnDemand[] {
  const {settings, store} = pipeline;
  const needs = needsOf(message, (id) => store.surfaces.get(id));
  const needed: OnDemand[] = needs.dialects ? [dialects] : needs.express ? [express] : [];
  // A dialect's components turn into extended ones as it is translated.
  const mayBeExtended = needs.dialects || needs.extended.length > 0;
  if (mayBeExtended && settings.catalogs === defaultCatalogs) {
    needed.push(extension);
    for (const part of earlyDownloads.forExtended(needs.extended, settings.environment.peek()))
      void part.load();
  }
  const missing = needed.filter((part) => settings.work.need(part) === undefined);
  const isJudged = origin === 'agent' || origin === 'reviewed';
  if (!settings.installRules() && isJudged) missing.push(policyRules);
  // The wait would otherwise be followed by a second one, for its text and icons.
  if (missing.length) void earlyDownloads.forReply();
  return missing;
}
