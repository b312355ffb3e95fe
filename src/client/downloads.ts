import {extensionOf} from '../catalog/default.js';
import type {OnDemand} from '../common/on-demand.js';
import {needsOf} from '../protocol/needs.js';
import type {Origin, Pipeline} from './pipeline.js';

/** Starts all the downloads of a message side by side, and gives those that it has to wait for. */
export function downloadsFor(message: unknown, origin: Origin, pipeline: Pipeline): OnDemand[] {
  const {settings, store} = pipeline;
  const {dialects, express, policyRules, preloader} = settings.modules;
  const needs = needsOf(message, (id) => store.surfaces.get(id));
  const needed: OnDemand[] = needs.dialects ? [dialects] : needs.express ? [express] : [];
  // A dialect's components turn into extended ones as it is translated.
  const mayBeExtended = needs.dialects || needs.formulas || needs.extended.length > 0;
  const extension = mayBeExtended && extensionOf(settings.catalogs);
  if (extension) {
    needed.push(extension);
    preloader?.forExtended(needs.extended, settings.environment.peek());
  }
  // json-render's arithmetic and lists run as formulas, also with catalogs that have none.
  const formulas = needs.dialects && !extension && extensionOf(settings.modules.catalogs);
  if (formulas) needed.push(formulas);
  const missing = needed.filter((part) => settings.work.need(part) === undefined);
  const isJudged = origin === 'agent' || origin === 'reviewed';
  if (!settings.installRules() && isJudged) missing.push(policyRules);
  // The wait would otherwise be followed by a second one, for its text and icons.
  if (missing.length) settings.preloadForReply();
  return missing;
}
