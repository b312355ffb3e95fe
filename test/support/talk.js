/**
 * Runs in a page, and gives it `talk`: a client that is joined to an agent, with all that it has heard.
 * `reload` goes on in a new client, from what the transport has saved.
 */
async function joinAgent([name, url]) {
  const [{A2uiClient}, {Connection}, module] = await Promise.all(
    ['a2ui', 'a2ui-agent', `a2ui-transport-${name}`].map((file) => import(`/dist/${file}.js`)),
  );
  const make = Object.entries(module).find(([key]) => key.endsWith('Transport'))[1];
  const talk = (window.talk = {
    open(saved) {
      talk.transport = make(url);
      if (saved) talk.transport.load(JSON.parse(saved));
      talk.client = new A2uiClient();
      talk.client.parts.pipeline.listener = {
        said: ({text}) => (talk.heard.text += text),
        reasoned: (text) => (talk.heard.reasoning += text),
        usedTool: (call) => (talk.heard.tools[call.id] = JSON.parse(JSON.stringify(call))),
        ended: (_, {error}) => error && (talk.heard.failure = error.message),
        began() {},
        reported() {},
        willChange() {},
      };
      talk.connection = new Connection(talk.client, talk.transport);
    },
    reload() {
      const saved = JSON.stringify(talk.transport.save());
      talk.connection.close();
      talk.open(saved);
    },
    async send(turn, id) {
      const heard = (talk.heard = {text: '', reasoning: '', tools: {}});
      await talk.connection.sendTurn({messages: [], ...turn}, id);
      return {...heard, tools: Object.values(heard.tools)};
    },
  });
  talk.open();
}

export async function talkThrough(page, name, url) {
  await page.evaluate(joinAgent, [name, url]);
  return {
    send: (turn, id) => page.evaluate((given) => window.talk.send(...given), [turn, id]),
    reload: () => page.evaluate('talk.reload()'),
    stop: () => page.evaluate('talk.connection.abort()'),
    hears: (words) =>
      page.waitForFunction((words) => window.talk.heard.text.includes(words), words),
  };
}

const fileOf = (name, type, content) => ({
  name,
  type,
  url: `data:${type};base64,${Buffer.from(content).toString('base64')}`,
});

export const FILES = [
  fileOf('dot.png', 'image/png', 'picture'),
  fileOf('bill.pdf', 'application/pdf', 'document'),
  fileOf('list.csv', 'text/csv', 'Grüße,1'),
];
