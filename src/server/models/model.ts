import type {CallEvent, ReplyEvent} from '../events.js';

/** A text, a file, or a tool's call or its result, in the AI SDK's form. */
export type ModelPart = {type: string} & Record<string, unknown>;

/** A call that waits for the user's approval. */
export interface Question {
  type: 'question';
  id: string;
  call: CallEvent;
  /** What the provider wants back with the call, such as Gemini's signature. */
  providerOptions?: unknown;
  /** The input as the model wrote it, if the tool's schema has changed it. */
  inputSchemaInput?: unknown;
}

export interface Answer {
  question: Question;
  approved: boolean;
  /** Set if the answer has been acted on before. */
  result?: ReplyEvent;
}

export interface ModelMessage {
  role: 'user' | 'assistant' | 'tool';
  content: string | ModelPart[];
}

export interface ModelRequest {
  system: string;
  messages: ModelMessage[];
  tools: Record<string, object> | undefined;
  /** The reply begins with these calls and what comes of them. */
  answers?: Answer[];
  /** False keeps the model from calling them. Some APIs need their definitions for the history. */
  mayUseTools?: boolean;
  signal: AbortSignal;
}

/** The last event of a model. One that ends without it has broken off. */
export interface Ending {
  type: 'ending';
  reason: 'done' | 'length' | 'refused' | 'steps';
  tokens: {input: number; output: number} | undefined;
}

/** `alive` says only that the model has not stalled. */
export type ModelEvent = ReplyEvent | Question | Ending | {type: 'alive'};

/** Streams one reply. It gives no `finish-step` after its last text, which the route may yet add to. */
export type Model = (request: ModelRequest) => AsyncIterable<ModelEvent>;

export const FAILURE_WORDS = {
  unreachable: 'The model could not be reached. Please try again.',
  busy: 'The model is busy. Please try again in a moment.',
  misconfigured: 'The agent is not set up rightly, so its model turned the request down.',
  failed: 'The model failed. Please try again.',
  failedOnFiles: 'The model failed. It may not be able to read such a file.',
  stalled: 'The model stopped answering. Please try again.',
  brokeOff: "The model's reply broke off. Please try again.",
  refused: 'The model declined to answer this.',
  empty: 'The model gave no answer. Please try again.',
  length: 'The reply was too long, and was cut off.',
  steps: 'The agent took too many steps, and was stopped.',
  broken: 'A part of this reply could not be shown. Please try again.',
  unsaved: 'This reply could not be saved, so the agent will not remember it.',
};

export type FailureKind = keyof typeof FAILURE_WORDS;

/** Its message is for the host. The user gets the words for its kind, which cannot hold a key. */
export class TurnFailure extends Error {
  constructor(
    readonly kind: FailureKind,
    message = FAILURE_WORDS[kind],
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

export function kindOfStatus(status: number): FailureKind {
  if ([429, 503, 529].includes(status)) return 'busy';
  return [401, 402, 403, 404, 405].includes(status) ? 'misconfigured' : 'failed';
}

export const tokensOf = (input: unknown, output: unknown): Ending['tokens'] =>
  typeof input === 'number' && typeof output === 'number' ? {input, output} : undefined;
