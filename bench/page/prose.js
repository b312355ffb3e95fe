// Replies that grow token by token.
const section = (index) => `## Stop ${index}

The **ferry** leaves pier ${index} at *seven*, and takes about an hour. See [the timetable](https://example.com/${index}) before you go, since it changes with the tide.

- Bring a \`ticket\` and a coat
- Board ten minutes early

| Day | Fare |
|---|---|
| Mon | $${index} |

`;

const SHAPES = {
  blocks: section,
  paragraph: (index) => `Stop **${index}** is a short walk from the pier. `,
};

/** Pieces of four characters, which is about a token. The last word is "Arrived". */
export function tokensOf(length, shape = 'blocks') {
  let text = '';
  for (let index = 1; text.length < length; index++) text += SHAPES[shape](index);
  return `${text}\n\nArrived`.match(/[^]{1,4}/g);
}

export const nextTask = () =>
  new Promise((resolve) => {
    const {port1, port2} = new MessageChannel();
    port1.onmessage = resolve;
    port2.postMessage(0);
  });

/** The time until all is laid out, with each token in a task of its own, as from a network. */
export async function feed(tokens, take, finish) {
  const start = performance.now();
  for (const token of tokens) {
    take(token);
    await nextTask();
  }
  await finish();
  document.body.getBoundingClientRect();
  return {total: performance.now() - start};
}

export async function chatProse(container, tokens) {
  await import('/dist/a2ui-agent.js');
  const chat = container.appendChild(document.createElement('a2ui-chat'));
  while (!chat.view) await nextTask();
  const {view} = chat;
  return feed(
    tokens,
    (token) => view.write(token),
    () => {
      view.end();
      return Promise.all([...chat.querySelectorAll('a2ui-view')].map((each) => each.whenSettled()));
    },
  );
}

export function boundProse(container, tokens) {
  const view = container.appendChild(document.createElement('a2ui-view'));
  const components = [{id: 'root', component: 'Text', text: {'@path': '/text'}}];
  view.push({version: '1.0', createSurface: {surfaceId: 's', components}});
  view.write('{"version":"1.0","updateDataModel":{"surfaceId":"s","path":"/text","value":"');
  return feed(
    tokens,
    (token) => view.write(JSON.stringify(token).slice(1, -1)),
    () => {
      view.write('"}}\n');
      view.end();
      return view.whenSettled();
    },
  );
}
