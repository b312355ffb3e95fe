import {once} from 'node:events';
import {createServer} from 'node:http';
import {json} from 'node:stream/consumers';
import {button, column, component, field, jsonLines} from './messages.js';

const chunk = (delta, reason = null) =>
  `data: ${JSON.stringify({
    id: 'chat_1',
    object: 'chat.completion.chunk',
    model: 'mock',
    choices: [{index: 0, delta, finish_reason: reason}],
  })}\n\n`;

const bound = (path) => ({'@path': path});

export const created = (surfaceId, components, dataModel) =>
  jsonLines([{version: '1.0', createSurface: {surfaceId, dataModel, components}}]);

/** A form whose button sends its one value, with stars if the model was told of them. Then the value again. */
export function formThenThanks(messages) {
  const sent = /"context":\{"value":"?(\w+)/.exec(
    JSON.stringify(messages.at(-1).content).replaceAll('\\', ''),
  );
  if (sent) return `Thanks, ${sent[1]}.`;
  const input = messages[0].content.includes('Rating')
    ? component('input', 'Rating', {value: bound('/value')})
    : field('input', '', {label: 'Name', value: bound('/value')});
  const action = {event: {name: 'go', context: {value: bound('/value')}}};
  const components = [column('root', ['input', 'go']), input, ...button('go', 'Go', {action})];
  return `Here you are.\n${created('form', components, {value: input.component === 'Rating' ? 1 : ''})}`;
}

/**
 * Streams as OpenAI's chat completions do, for the key `test-key` and the model `mock`.
 *
 * @param replyTo Gives the reply to a list of messages, or nothing if it has used the response itself.
 */
export async function startOpenAi(context, replyTo = formThenThanks) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const refuse = (status, message) =>
      response
        .writeHead(status, {'content-type': 'application/json'})
        .end(JSON.stringify({error: {message}}));
    const {url, headers} = request;
    if (!url.startsWith('/v1/')) return response.writeHead(404).end('404 page not found');
    if (headers.authorization !== 'Bearer test-key')
      return refuse(401, `Incorrect API key provided: ${headers.authorization}`);
    if (url === '/v1/models') return response.end('{"object":"list","data":[{"id":"mock"}]}');
    const {model, messages} = await json(request);
    if (model !== 'mock') return refuse(404, `model '${model}' not found`);
    requests.push(messages);
    const reply = replyTo(messages, response);
    if (reply === undefined) return;
    response.writeHead(200, {'content-type': 'text/event-stream'});
    response.write(`: keep-alive\n\n${chunk({role: 'assistant', content: ''})}`);
    for (const content of reply.match(/[^]{1,7}/gu)) {
      response.write(chunk({content}));
      await new Promise(setImmediate);
    }
    response.end(`${chunk({}, 'stop')}data: [DONE]\n\n`);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  context.after(() => server.close().closeAllConnections());
  return {baseUrl: `http://127.0.0.1:${server.address().port}/v1`, requests};
}

export async function say(page, prompt) {
  await page.getByLabel('Message', {exact: true}).fill(prompt);
  await page.keyboard.press('Enter');
}

/** Holds the conversation of `formThenThanks` in a page with a chat. */
export async function fillInForm(page) {
  await say(page, 'A form, please');
  await page.getByLabel('Name').fill('Ada');
  await page.getByRole('button', {name: 'Send'}).waitFor();
  await page.getByRole('button', {name: 'Go', exact: true}).click();
  await page.getByText('Thanks, Ada.').waitFor();
}
