import type {PromptOptions} from '../authoring/to-prompt.js';
import type {Catalog} from '../catalog/catalog.js';
import type {A2uiError} from '../common/errors.js';
import type {AgentStore} from './conversation/store.js';

export const defaultAgentLimits = {
  /** The size of a request, without its files. */
  bodyBytes: 1_000_000,
  /** The size of the files of one turn. With 0, the agent takes none. */
  fileBytes: 10 * 2 ** 20,
  /** The length of the text files among them. */
  fileCharacters: 200_000,
  /** The length of a prompt, or of an action as JSON. */
  promptCharacters: 16_000,
  /** All that the model is sent beside the system prompt and files, estimated at three bytes a token. */
  historyTokens: 8_000,
  /** The length of one reply, after which the model is stopped. */
  replyCharacters: 200_000,
  /** How long the model, or one of its tools, may be silent. */
  stallMs: 60_000,
  /** How often in one reply an AI SDK model may go on after using its tools. */
  steps: 10,
};

export type AgentLimits = typeof defaultAgentLimits;

/** Who is asking, and whatever else the host's functions need. */
export interface AgentContext {
  /** An id, or an object with an `id`. */
  user?: unknown;
}

/** A server with OpenAI's chat completions. */
export interface CompatibleModel {
  /** Such as `http://localhost:11434/v1`. */
  baseUrl: string;
  name: string;
  apiKey?: string;
}

/** Described by its shape, so that our types do not need the package `ai`. A string is a model of its gateway. */
export type AiSdkModel = string | {readonly specificationVersion: string; readonly modelId: string};

export interface TurnReport<Context = AgentContext> {
  conversationId: string;
  turnId: string;
  context: Context;
  /** `broken` has errors that were not mended, `failed` is the model's or the store's fault, and a client that left has `stopped` it. */
  outcome: 'done' | 'broken' | 'failed' | 'stopped';
  /** With those of the repairs. Undefined if the model does not tell. */
  tokens: {input: number; output: number} | undefined;
  /** From the request to the first component that could show. Undefined for a reply with none. */
  firstUiMs: number | undefined;
  totalMs: number;
  /** Those of the reply as it was first written. */
  errors: A2uiError[];
  /** How often the model was asked to mend it. */
  repairs: number;
  remainingErrors: A2uiError[];
  /** Why it failed. The user is told less. */
  failure?: Error;
}

type ForContext<Value, Context> = Value | ((context: Context) => Value | Promise<Value>);

export interface AgentOptions<Context = AgentContext> extends Omit<PromptOptions, 'date'> {
  model: AiSdkModel | CompatibleModel;
  /** The same as the page has. By default, all built-in components. */
  catalog?: Catalog;
  /** What the agent is for. It ends the system prompt. */
  instructions?: ForContext<string, Context>;
  /** AI SDK tools, for an AI SDK model. */
  tools?: ForContext<Record<string, object>, Context>;
  /** Runs the catalog's queries and mutations that have no `run`. To tell the page why one failed, throw a `Response`. */
  functions?: Record<string, AgentFunction<Context>>;
  /** By default, conversations are kept in memory, and the oldest are forgotten. */
  store?: AgentStore;
  /** The host's sign-in. To refuse a request, throw a `Response`. */
  context?(request: Request): Context | Promise<Context>;
  /** How often the model is asked to mend one reply. 2 by default. */
  repairRounds?: number;
  /** The other sites whose pages may use the route, such as `https://app.example.com`. */
  origins?: string[];
  limits?: Partial<AgentLimits>;
  /** The day that the model is told. By default, the server's. */
  date?: Date | string;
  onTurn?(report: TurnReport<Context>): unknown;
}

/** A method's type, so that a host may declare the arguments that its schema gives. */
export type AgentFunction<Context = AgentContext> = {
  run(args: Record<string, unknown>, call: {context: Context; signal: AbortSignal}): unknown;
}['run'];
