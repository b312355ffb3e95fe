import {CodedError, type ErrorCode} from './errors.js';

export const defaultLimits = {
  /** Size of one message, as JSON text. */
  messageBytes: 32 * 2 ** 20,
  /** Nesting of JSON values, and the length of a data path. */
  jsonDepth: 256,
  /** Nesting of components, templates expanded. */
  componentDepth: 128,
  /** Nesting of function calls. */
  expressionDepth: 32,
  /** The work of one formula: about one step for each item that each of its functions goes through. */
  formulaSteps: 5_000_000,
  /** Components defined on one surface. */
  componentsPerSurface: 100_000,
  /** Elements that one surface renders, with their options, rows and points; templates and shared children multiply. */
  elementsPerSurface: 200_000,
  /** Empty slots that one write may open in an array. */
  arrayGap: 10_000,
  /** Surfaces on one client. */
  surfaces: 5_000,
  /** Milliseconds to wait for the agent to answer a function call. */
  agentCallMs: 30_000,
  /** Runs of queries under way at one time. Others wait. */
  queriesAtOnce: 6,
  /** Runs of queries in any 60 seconds. Others fail. */
  queriesPerMinute: 240,
  /** Changes that can be undone. */
  history: 50,
  /** Components in one message of the agent. */
  componentsPerUpdate: Infinity,
  /** Size of one message of the agent, as compact JSON in UTF-8. */
  bytesPerUpdate: Infinity,
  /** The same in tokens, estimated at four bytes each. */
  tokensPerUpdate: Infinity,
  /** Lines of one message of the agent, as indented JSON with its line breaks written out. */
  linesPerUpdate: Infinity,
  /** Messages of the agent in any 60 seconds. */
  updatesPerMinute: Infinity,
};

export type Limits = typeof defaultLimits;

/** Above this many items, a List keeps only those near its viewport in the DOM. */
export const WINDOW_THRESHOLD = 500;

export const exceeded = (limits: Limits, name: keyof Limits) =>
  new CodedError(
    'LIMIT_EXCEEDED',
    `The input exceeds the limit ${name} (${limits[name]}). Send less.`,
    {
      expected: `${name} of at most ${limits[name]}`,
    },
  );

export function enforce(limits: Limits, name: keyof Limits, amount: number): void {
  if (amount > limits[name]) throw exceeded(limits, name);
}

/** The start of a list that would stall the page whole. The cut is reported. */
export function firstOf<Item>(
  list: Item[],
  most: number,
  noun: string,
  report: (error: unknown, code: ErrorCode) => void,
): Item[] {
  if (list.length > most)
    report(`Only the first ${most} ${noun} show. Send fewer.`, 'LIMIT_EXCEEDED');
  return list.slice(0, most);
}
