import {EventSourceParserStream} from 'eventsource-parser/stream';
import {toText} from '../../common/coerce.js';
import {quote} from '../../common/errors.js';
import {isArray, member} from '../../common/json.js';

export interface ChatMessage {
  role: 'system' | 'user' | 'assistant';
  content: string;
}

const PROBE_MS = 10_000;
const LONGEST_REASON = 300;

const at = (value: unknown, ...keys: string[]) => keys.reduce(member, value);

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** An OpenAI-compatible chat API. Whatever goes wrong is thrown as one line that says what to change. */
export class Model {
  readonly #baseUrl: string;
  readonly #name: string;
  readonly #key: string | undefined;

  constructor(baseUrl: string, name: string, key: string | undefined) {
    this.#baseUrl = baseUrl.replace(/(\/chat\/completions)?\/*$/, '');
    this.#name = name;
    this.#key = key?.trim() || undefined;
    // `fetch` would quote it in its error.
    if (/[^ -~]/.test(this.#key ?? ''))
      throw new Error('OPENAI_API_KEY has a character that no key has.');
  }

  /** Finds a wrong address or key at no cost. The list of models decides nothing, since some servers take any name. */
  async probe(): Promise<void> {
    const response = await this.#request('models', {signal: AbortSignal.timeout(PROBE_MS)});
    if (response.status === 401) throw await this.#failureOf(response);
    await response.body?.cancel();
  }

  async *reply(messages: ChatMessage[], signal: AbortSignal): AsyncGenerator<string> {
    const body = JSON.stringify({model: this.#name, messages, stream: true});
    const response = await this.#request('chat/completions', {method: 'POST', body, signal});
    if (!response.ok || !response.body) throw await this.#failureOf(response);
    const events = response.body
      .pipeThrough(new TextDecoderStream())
      .pipeThrough(new EventSourceParserStream());
    let [hasEvents, isFinished] = [false, false];
    for await (const {data} of events) {
      const event = parsed(data);
      if (member(event, 'error')) throw new Error(`The model failed: ${this.#reasonIn(event)}`);
      const token = at(event, 'choices', '0', 'delta', 'content');
      if (token && typeof token === 'string') yield token;
      const finish = at(event, 'choices', '0', 'finish_reason');
      if (finish === 'length') throw new Error("The model's token limit cut its reply short.");
      if (finish === 'content_filter') throw new Error("The model's filter cut its reply short.");
      hasEvents = true;
      isFinished ||= !!finish || data === '[DONE]';
    }
    if (!hasEvents) throw this.#wrongAddress();
    if (!isFinished) throw new Error("The model's reply broke off.");
  }

  async #request(path: string, init: RequestInit): Promise<Response> {
    const authorization = this.#key && {authorization: `Bearer ${this.#key}`};
    const headers = {'content-type': 'application/json', ...authorization};
    return fetch(`${this.#baseUrl}/${path}`, {...init, headers}).catch((error: Error) => {
      const cause = (error.cause ?? error) as NodeJS.ErrnoException;
      const reason = typeof cause.code === 'string' ? cause.code : cause.message;
      throw new Error(
        `Cannot reach ${this.#baseUrl} (${reason}). Is the URL right, and its server running?`,
      );
    });
  }

  async #failureOf(response: Response): Promise<Error> {
    const {status} = response;
    const reason = this.#reasonIn(parsed(await response.text()));
    if (status === 401)
      return new Error(
        this.#key
          ? `${this.#baseUrl} refused the key in OPENAI_API_KEY.`
          : `${this.#baseUrl} needs a key. Set OPENAI_API_KEY.`,
      );
    if (status === 404 && /model/i.test(reason))
      return new Error(`${this.#baseUrl} has no model ${quote(this.#name)}: ${reason}`);
    if (status === 404 || status === 405) return this.#wrongAddress();
    return new Error(`The model answered HTTP ${status}${reason ? `: ${reason}` : '.'}`);
  }

  #wrongAddress(): Error {
    return new Error(
      `There is no streaming chat API at ${this.#baseUrl}. Such a URL usually ends in /v1.`,
    );
  }

  #reasonIn(body: unknown): string {
    const first = isArray(body) ? body[0] : body;
    const reason = toText(
      at(first, 'error', 'message') ?? member(first, 'error') ?? member(first, 'message'),
    );
    // It is shown in the page, and some servers quote the key.
    const safe = this.#key ? reason.replaceAll(this.#key, '…') : reason;
    return safe.replace(/\s+/g, ' ').slice(0, LONGEST_REASON);
  }
}
