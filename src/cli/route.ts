import {modules} from 'virtual:modules';
import type {Catalog} from '../catalog/catalog.js';
import type {Policy} from '../guard/policy.js';
import type {ExportVersion} from '../protocol/export/to-json-schema.js';
import {createAgent, type Agent} from '../server/agent.js';
import type {AgentStore} from '../server/conversation/store.js';
import type {CompatibleApi} from '../server/models/compatible.js';
import type {TurnReport} from '../server/options.js';
import type {Functions} from './host-functions.js';

/** What `chat` and `eval` make of their flags. */
export interface RouteSettings {
  modelName: string;
  model: CompatibleApi;
  catalog: Catalog;
  functions: Functions;
  policy: Policy | undefined;
  version: ExportVersion;
  syntax: 'json' | 'express';
  date: string | undefined;
  locale: string | undefined;
}

/** The only user is the host, whose laptop may take minutes to load a model and read the prompt. */
const LIMITS = {stallMs: 300_000, promptCharacters: 250_000};

export const routeFor = (
  settings: RouteSettings,
  onTurn: (report: TurnReport) => void,
  store?: AgentStore,
): Agent => createAgent({...settings, limits: LIMITS, tellsCause: true, onTurn, store}, modules);
