import {createParser} from 'eventsource-parser';
import {toText} from '../../common/coerce.js';
import {quote} from '../../common/errors.js';
import {isArray, member, objectsIn} from '../../common/json.js';
import {parseJson} from '../../input/failure-words.js';
import {itemsOf} from '../../transports/request.js';
import type {CompatibleModel} from '../options.js';
import {
  kindOfStatus,
  tokensOf,
  TurnFailure,
  type Ending,
  type ModelEvent,
  type ModelPart,
  type ModelRequest,
} from './model.js';

const PROBE_MS = 10_000;
const LONGEST_REASON = 300;
const REASONS: Record<string, Ending['reason']> = {length: 'length', content_filter: 'refused'};

const at = (value: unknown, ...keys: string[]) => keys.reduce(member, value);

/** Mistral gives a list of parts. */
const textIn = (content: unknown) =>
  isArray(content)
    ? objectsIn(content)
        .map(({text}) => toText(text))
        .join('')
    : toText(content);

function chatPart(part: ModelPart): object {
  if (part.type !== 'file') return part;
  const url = `data:${toText(part['mediaType'])};base64,${toText(part['data'])}`;
  return url.startsWith('data:image/')
    ? {type: 'image_url', image_url: {url}}
    : {type: 'file', file: {filename: part['filename'], file_data: url}};
}

async function* dataOf({body}: Response): AsyncIterable<string> {
  const found: string[] = [];
  const parser = createParser({onEvent: ({data}) => found.push(data)});
  const decoder = new TextDecoder();
  try {
    for await (const chunk of itemsOf(body)) {
      parser.feed(decoder.decode(chunk, {stream: true}));
      yield* found.splice(0);
    }
  } catch (cause) {
    throw new TurnFailure('brokeOff', undefined, {cause});
  }
}

/** An OpenAI-compatible chat API. The message of each failure is one line that says what to change. */
export class CompatibleApi {
  readonly #baseUrl: string;
  readonly #name: string;
  readonly #key: string | undefined;
  readonly #keyName: string;
  /** OpenAI counts tokens only if it is asked to, and some servers refuse the question. */
  #asksForUsage = true;

  /** @param keyName What the errors call the key. */
  constructor({baseUrl, name, apiKey}: CompatibleModel, keyName = 'apiKey') {
    if (!/^https?:\/\/[^@?#]+$/i.test(baseUrl) || !URL.canParse(baseUrl))
      throw new TypeError(
        'baseUrl must be like http://localhost:11434/v1, with no password or query.',
      );
    if (!name) throw new TypeError('The model needs a name.');
    this.#baseUrl = baseUrl.replace(/(\/chat\/completions)?\/*$/, '');
    this.#name = name;
    this.#key = apiKey?.trim() || undefined;
    this.#keyName = keyName;
    // `fetch` would quote it in its error.
    if (/[^ -~]/.test(this.#key ?? ''))
      throw new TypeError(`${keyName} has a character that no key has.`);
  }

  /** Finds a wrong address or key at no cost. The list of models decides nothing, since some servers take any name. */
  async probe(): Promise<void> {
    const response = await this.#request('models', {signal: AbortSignal.timeout(PROBE_MS)});
    if (response.status === 401) throw await this.#failureOf(response);
    await response.body?.cancel();
  }

  async *reply(request: ModelRequest): AsyncIterable<ModelEvent> {
    let reason: Ending['reason'] | undefined;
    let tokens: Ending['tokens'];
    let hasEvents = false;
    for await (const data of dataOf(await this.#post(request))) {
      hasEvents = true;
      if (data === '[DONE]') {
        reason ??= 'done';
        break;
      }
      const event = parseJson(data);
      const [choice, usage] = [at(event, 'choices', '0'), member(event, 'usage')];
      const [delta, finish] = [member(choice, 'delta'), toText(member(choice, 'finish_reason'))];
      if (member(event, 'error') || finish === 'error')
        throw new TurnFailure('failed', `The model failed: ${this.#reasonIn(event)}`);
      const thought = toText(member(delta, 'reasoning_content') ?? member(delta, 'reasoning'));
      const text = textIn(member(delta, 'content'));
      if (thought) yield {type: 'reasoning-delta', delta: thought};
      yield text ? {type: 'text-delta', delta: text} : {type: 'alive'};
      if (member(delta, 'refusal')) reason = 'refused';
      if (finish) reason ??= REASONS[finish] ?? 'done';
      tokens =
        tokensOf(member(usage, 'prompt_tokens'), member(usage, 'completion_tokens')) ?? tokens;
    }
    if (!hasEvents) throw this.#wrongAddress();
    if (reason) yield {type: 'ending', reason, tokens};
  }

  async #post(request: ModelRequest): Promise<Response> {
    const {system, messages, signal} = request;
    const asksForUsage = this.#asksForUsage;
    const body = JSON.stringify({
      model: this.#name,
      messages: [
        {role: 'system', content: system},
        // A store may hold the tool calls of another model.
        ...messages.flatMap<object>(({role, content}) => {
          if (typeof content === 'string') return {role, content};
          return role === 'user' ? {role, content: content.map(chatPart)} : [];
        }),
      ],
      stream: true,
      ...(asksForUsage && {stream_options: {include_usage: true}}),
    });
    const response = await this.#request('chat/completions', {method: 'POST', body, signal});
    if (response.ok) return response;
    if (!asksForUsage || !(await response.clone().text()).includes('stream_options'))
      throw await this.#failureOf(response);
    this.#asksForUsage = false;
    return this.#post(request);
  }

  async #request(path: string, init: RequestInit): Promise<Response> {
    const authorization = this.#key && {authorization: `Bearer ${this.#key}`};
    const headers = {'content-type': 'application/json', ...authorization};
    return fetch(`${this.#baseUrl}/${path}`, {...init, headers}).catch((error: Error) => {
      const cause = error.cause ?? error;
      const code = member(cause, 'code');
      const reason = typeof code === 'string' ? code : (cause as Error).message;
      throw new TurnFailure(
        'unreachable',
        `Cannot reach ${this.#baseUrl} (${reason}). Is the URL right, and its server running?`,
      );
    });
  }

  async #failureOf(response: Response): Promise<TurnFailure> {
    const {status} = response;
    const reason = this.#reasonIn(parseJson(await response.text()));
    const failure = (message: string) => new TurnFailure(kindOfStatus(status), message);
    if (status === 401)
      return failure(
        this.#key
          ? `${this.#baseUrl} refused the key in ${this.#keyName}.`
          : `${this.#baseUrl} needs a key. Set ${this.#keyName}.`,
      );
    if (status === 404 && /model/i.test(reason))
      return failure(`${this.#baseUrl} has no model ${quote(this.#name)}: ${reason}`);
    if (status === 404 || status === 405) return this.#wrongAddress();
    return failure(`The model answered HTTP ${status}${reason ? `: ${reason}` : '.'}`);
  }

  #wrongAddress(): TurnFailure {
    return new TurnFailure(
      'misconfigured',
      `There is no streaming chat API at ${this.#baseUrl}. Such a URL usually ends in /v1.`,
    );
  }

  #reasonIn(body: unknown): string {
    const first = isArray(body) ? body[0] : body;
    const reason = toText(
      at(first, 'error', 'message') ?? member(first, 'error') ?? member(first, 'message'),
    );
    // It goes into logs, and some servers quote the key.
    const safe = this.#key ? reason.replaceAll(this.#key, '…') : reason;
    return safe.replace(/\s+/g, ' ').slice(0, LONGEST_REASON);
  }
}
