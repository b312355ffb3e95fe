import {agentFailure, type CodedError, type ErrorCode} from '../common/errors.js';
import {isArray, isObject} from '../common/json.js';

const MAX_LENGTH = 300;
const MAX_BODY_MS = 2000;
const KEYS = ['error', 'errorText', 'message', 'detail', 'msg', 'error_description', 'errors'];

function find(value: unknown, depth: number): string | undefined {
  if (typeof value === 'string') return value.trim() || undefined;
  if (depth > 3) return undefined;
  if (isArray(value)) return find(value[0], depth + 1);
  if (!isObject(value)) return undefined;
  // Beside a message, an `error` that is a string is only the name of a status.
  const keys =
    typeof value['error'] === 'string' ? ['message', 'error_description', ...KEYS] : KEYS;
  return keys.map((key) => find(value[key], depth + 1)).find(Boolean);
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The sentence in a server's error, which may be text or JSON of any usual shape. */
export function wordsIn(error: unknown): string | undefined {
  const parsed =
    typeof error === 'string' && /^\s*[[{"]/.test(error) ? parseJson(error) : undefined;
  const words = find(parsed ?? error, 0);
  return words && words.length > MAX_LENGTH ? `${words.slice(0, MAX_LENGTH)}…` : words;
}

/** The same for the body of a response. A page of HTML has none, and a body that stalls is given up. */
export async function wordsOfResponse({body, headers}: Response): Promise<string | undefined> {
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
  if (!reader) return undefined;
  const cancel = () => void reader.cancel().catch(() => {});
  const timer = setTimeout(cancel, MAX_BODY_MS);
  let text = '';
  try {
    while (text.length < 20_000 && !headers.get('content-type')?.includes('html')) {
      const {done, value} = await reader.read();
      if (done) break;
      text += value;
    }
  } catch {
    // The status still says enough.
  }
  clearTimeout(timer);
  cancel();
  return wordsIn(text);
}

/** In milliseconds. The header has seconds or a date. */
function retryAfter({headers}: Response): number | undefined {
  const given = headers.get('retry-after') ?? '';
  const pause = /^[\d.]+$/.test(given) ? Number(given) * 1000 : Date.parse(given) - Date.now();
  return Number.isFinite(pause) ? Math.max(0, pause) : undefined;
}

function inWords(pauseMs: number): string {
  const seconds = Math.ceil(pauseMs / 1000);
  const [unit, length] =
    seconds > 7200 ? ['hour', 3600] : seconds > 120 ? ['minute', 60] : ['second', 1];
  const count = Math.ceil(seconds / length);
  return `Try again in ${count} ${unit}${count > 1 ? 's' : ''}.`;
}

/** For a response with the status of an error. It tells how long the server wants to be left alone. */
export async function failureOfResponse(
  response: Response,
  lead: string,
  code?: ErrorCode,
): Promise<CodedError> {
  const retryAfterMs = retryAfter(response);
  const given = await wordsOfResponse(response);
  const sentence = given ? given.replace(/[.!?。]?$/, (mark) => `${mark || '.'} `) : '';
  const failure = agentFailure(retryAfterMs ? sentence + inWords(retryAfterMs) : given, lead, code);
  failure.details.retryAfterMs = retryAfterMs;
  return failure;
}
