// A route of ours with a scripted model behind it, and a page with no DOM in front of it.
import {once} from 'node:events';
import {createServer} from 'node:http';
import {json} from 'node:stream/consumers';
import {createAgent} from '../../dist/lib/server.js';

export const block = (...lines) => `<a2ui>\n${lines.join('\n')}\n</a2ui>`;

/** A promise that a test settles, to hold a reply at a place of its choice. */
export function gate() {
  let open;
  const opened = new Promise((resolve) => (open = resolve));
  return Object.assign(opened, {open});
}

export async function until(isSo) {
  while (!(await isSo())) await new Promise((resolve) => setTimeout(resolve, 5));
}

export async function listen(context, handler) {
  const server = createServer(handler);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  context.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

/**
 * An OpenAI-compatible model that gives `replies` in order. A reply is a text, or a list of steps: texts, promises to
 * wait for, `{delta}`, `{finish}`, and functions that get the response and take it over.
 */
export async function scriptedModel(context, replies) {
  const model = {requests: [], left: 0};
  const origin = await listen(context, async (request, response) => {
    if (request.method === 'GET') return response.end('{"data": []}');
    const {messages} = await json(request);
    const reply =
      typeof replies === 'function' ? replies(messages) : replies[model.requests.length];
    model.requests.push(messages);
    response.on('close', () => response.writableEnded || model.left++);
    const send = (event) => response.write(`data: ${JSON.stringify(event)}\n\n`);
    let finish = 'stop';
    for (const step of [reply ?? 'Nothing is scripted.'].flat()) {
      if (typeof step === 'function') return step(response);
      if (typeof step === 'string')
        for (const content of step.match(/[^]{1,6}/gu) ?? []) send({choices: [{delta: {content}}]});
      else if (step.delta) send({choices: [step]});
      else finish = (await step)?.finish ?? finish;
    }
    send({choices: [{delta: {}, finish_reason: finish}]});
    send({choices: [], usage: {prompt_tokens: 100, completion_tokens: 10}});
    response.end('data: [DONE]\n\n');
  });
  return Object.assign(model, {
    settings: {baseUrl: `${origin}/v1`, name: 'mock', apiKey: 'sk-secret'},
  });
}

let turnCount = 0;

/** Posts a turn as a page would. Its answer has `events`, and `words` for what the user is told of a failure. */
export function poster(agent, conversationId = 'c1') {
  const open = (turn, {headers, ...init} = {}) =>
    agent(
      new Request('http://app.test/agent', {
        method: 'POST',
        headers: {'content-type': 'application/json', ...headers},
        body: JSON.stringify({
          conversationId,
          turnId: `t${++turnCount}`,
          ...(typeof turn === 'string' ? {prompt: turn} : turn),
        }),
        ...init,
      }),
    );
  async function post(...args) {
    const response = await open(...args);
    const {status} = response;
    const raw = await response.text();
    const events = [...raw.matchAll(/(?<=^|\n)data: ([^\n]*)/g)].map(([, data]) =>
      JSON.parse(data),
    );
    const body = raw.startsWith('{') ? JSON.parse(raw) : undefined;
    return {status, raw, events, body, words: body?.error?.message ?? events.at(-1)?.errorText};
  }
  return Object.assign(post, {open});
}

export async function startRoute(context, replies, options = {}) {
  const model = await scriptedModel(context, replies);
  const reports = [];
  const settings = {model: model.settings, onTurn: (report) => reports.push(report), ...options};
  const agent = createAgent(settings);
  return {agent, model, reports, settings, post: poster(agent)};
}

export const press = (surfaceId, name, context = {}, more = {}) => ({
  messages: [{version: '1.0', action: {name, surfaceId, sourceComponentId: 'x', context, ...more}}],
});

export const call = (surfaceId, name, args = {}, functionCallId = `f${++turnCount}`) => ({
  messages: [
    {
      version: '1.0',
      callAgentFunction: {surfaceId, functionCallId, callFunction: {'@call': name, args}},
    },
  ],
});
