export type ErrorCode =
  | 'PARSE_ERROR'
  | 'INPUT_MENDED'
  | 'INCOMPLETE_MESSAGE'
  | 'NO_MESSAGES'
  | 'LOAD_FAILED'
  | 'TRANSPORT_FAILED'
  | 'SEND_FAILED'
  | 'TURN_PAUSED'
  | 'VALIDATION_FAILED'
  | 'UNKNOWN_COMPONENT_TYPE'
  | 'CATALOG_NOT_FOUND'
  | 'CATALOG_ERROR'
  | 'INTEGRITY_ERROR'
  | 'DATA_ERROR'
  | 'EXPRESSION_ERROR'
  | 'INVALID_RESERVED_KEY'
  | 'INVALID_FUNCTION_CALL'
  | 'INVALID_ACTION'
  | 'EXECUTION_ERROR'
  | 'UNALLOWED_PARENT'
  | 'UNALLOWED_CHILD'
  | 'CYCLIC_REFERENCE'
  | 'MISSING_ROOT'
  | 'MISSING_CHILD'
  | 'EMPTY_SURFACE'
  | 'UNSAFE_URL'
  | 'LIMIT_EXCEEDED'
  | 'POLICY_VIOLATION'
  | 'RENDER_ERROR';

/** The `detail` of an `a2ui-error` event. */
export interface A2uiError {
  code: ErrorCode;
  severity: 'error' | 'warning';
  /** A sentence that a person or a model can act on. */
  message: string;
  surfaceId?: string;
  componentId?: string;
  /** The agent's call of a function that failed. */
  functionCallId?: string;
  /** JSON Pointer into the message, starting below its envelope key: `/components/2/url`. */
  path?: string;
  /** The line of the input text, counted from 1. */
  line?: number;
  /** What would have been right at that place. */
  expected?: string;
  /** The nearest right name, when one was misspelt. */
  suggestion?: string;
  /** Why the agent failed or paused, in its server's own words. */
  agentMessage?: string;
  /** The pause that the server's `Retry-After` header asks for. */
  retryAfterMs?: number;
  /** The rule of the policy that was broken, such as `protect.total`. */
  rule?: string;
  /** The error is in the host's own input. */
  trusted?: boolean;
  /** Its text may quote the result or the failure of a query or a mutation, so the agent is not told that text. */
  hostOnly?: boolean;
}

export type Details = Partial<Omit<A2uiError, 'code' | 'message'>>;

/** Thrown to give up one part of the input. Whoever catches it adds the place and reports it. */
export class CodedError extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly details: Details = {},
  ) {
    super(message);
  }
}

/** For a value that was understood, or shows as it was written. */
export const valueWarning = (message: string) =>
  new CodedError('VALIDATION_FAILED', message, {severity: 'warning'});

/** Passes on a failure that the host has been told of. The mark is a member, which other bundles can read. */
export class ReportedError extends Error {
  readonly isReported = true;
}

export const messageOfError = (thrown: unknown) =>
  thrown instanceof Error ? thrown.message : String(thrown);

export function makeError(code: ErrorCode, message: string, details: Details = {}): A2uiError {
  const known = Object.entries(details).filter(([, value]) => value !== undefined);
  if (details.suggestion) message += ` Did you mean "${details.suggestion}"?`;
  return {code, severity: 'error', message, ...Object.fromEntries(known)};
}

/** Describes whatever was thrown. `code` is for exceptions that are not a `CodedError`. */
export function errorFrom(thrown: unknown, code: ErrorCode, place?: Details): A2uiError {
  if (thrown instanceof CodedError) {
    return makeError(thrown.code, thrown.message, {...place, ...thrown.details});
  }
  return makeError(code, messageOfError(thrown), place);
}

/** Leaves only the code and the place of an error that may quote the host's data. */
export function withoutHostData(error: A2uiError): A2uiError {
  if (!error.hostOnly) return error;
  const {expected: _expected, suggestion: _suggestion, ...rest} = error;
  const part = error.componentId ? `The component ${quote(error.componentId)}` : 'A query';
  return {...rest, message: `${part} has an error whose text may quote the host's data.`};
}

/** An agent's value, short enough for an error message. */
export function quote(value: unknown): string {
  const text = JSON.stringify(value) ?? 'nothing';
  return text.length > 60 ? `${text.slice(0, 57)}…` : text;
}

/** A failure that the agent's server has told of. */
export const agentFailure = (
  words: string | undefined,
  lead = 'The agent failed',
  code: ErrorCode = 'TRANSPORT_FAILED',
) =>
  new CodedError(code, words ? `${lead}: ${words.replace(/(?<![.!?。])$/, '.')}` : `${lead}.`, {
    agentMessage: words,
  });

export const notLoaded = (what: string) =>
  new CodedError('LOAD_FAILED', `The script for ${what} failed to load, or is not in this build.`);
