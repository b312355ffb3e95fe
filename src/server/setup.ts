import {extendedCatalog} from '../authoring/extended-catalog.js';
import {toPrompt} from '../authoring/to-prompt.js';
import type {Modules} from '../client/modules.js';
import {quote} from '../common/errors.js';
import {pageSettings} from './check/page-settings.js';
import type {PageSettings} from './check/screen.js';
import {Conversations} from './conversation/conversations.js';
import {LatestFiles} from './conversation/latest-files.js';
import {MemoryStore} from './conversation/store.js';
import {aiSdkModel} from './models/ai-sdk.js';
import {CompatibleApi} from './models/compatible.js';
import type {Model} from './models/model.js';
import {defaultAgentLimits, type AgentLimits, type AgentOptions} from './options.js';

/** What the command and the demo may set beside a host's options. */
export interface OwnOptions extends Omit<AgentOptions, 'model'> {
  model: AgentOptions['model'] | {reply: Model};
  /** The user is the host, and so is told why a turn failed. */
  tellsCause?: boolean;
}

const PRINTED_CHARACTERS = 4_000_000;

/** A route's options, checked and with their defaults. */
export interface Setup {
  options: OwnOptions;
  page: PageSettings;
  syntax: 'json' | 'express';
  limits: AgentLimits;
  repairRounds: number;
  model: Model;
  conversations: Conversations;
  latestFiles: LatestFiles;
  /** Surfaces as the model is shown them. A long conversation needs the same ones in turn after turn. */
  printed: MemoryStore;
  /** The system prompt, without the host's instructions. */
  prompt(): string;
}

function modelOf({model, tools}: OwnOptions, limits: AgentLimits): Model {
  if (typeof model === 'string' || (model && 'specificationVersion' in model))
    return aiSdkModel(model, limits.steps);
  if (model && 'reply' in model) return (request) => model.reply(request);
  if (!model || !('baseUrl' in model))
    throw new TypeError('model must be an AI SDK language model, or {baseUrl, name, apiKey}.');
  if (tools) throw new TypeError('tools need an AI SDK model.');
  const api = new CompatibleApi(model);
  return (request) => api.reply(request);
}

function limitsOf({limits = {}}: OwnOptions): AgentLimits {
  for (const [name, value] of Object.entries(limits))
    if (!(name in defaultAgentLimits) || !(value > 0 || (name === 'fileBytes' && value === 0)))
      throw new TypeError(
        `The limit ${quote(name)} must be above 0, and one of ${Object.keys(defaultAgentLimits).join(', ')}.`,
      );
  return {...defaultAgentLimits, ...limits};
}

function checkFunctions({functions = {}, catalog}: OwnOptions): void {
  for (const name of Object.keys(functions)) {
    const type = catalog?.functions.get(name);
    if (!type?.kind || type.run)
      throw new TypeError(
        `functions has ${quote(name)}, but the catalog has no query or mutation of that name without a "run".`,
      );
  }
}

export function setUp(options: OwnOptions, modules: Modules): Setup {
  const {catalog = extendedCatalog, syntax = 'express', repairRounds = 2, store, date} = options;
  checkFunctions(options);
  const limits = limitsOf(options);
  const today = () => new Date().toDateString();
  const write = () => ({
    day: today(),
    text: toPrompt(catalog, {...options, syntax, date: date ?? new Date()}),
  });
  let written = write();
  return {
    options,
    page: pageSettings(options, modules),
    syntax,
    limits,
    repairRounds,
    model: modelOf(options, limits),
    conversations: new Conversations(store),
    latestFiles: new LatestFiles(store),
    printed: new MemoryStore(PRINTED_CHARACTERS),
    prompt() {
      if (written.day !== today()) written = write();
      return written.text;
    },
  };
}
