// Usage: node bench/route.js
// What the server route costs beside a plain proxy, with a mock model. It needs a build, and no browser.
import assert from 'node:assert/strict';
import {fork} from 'node:child_process';
import {once} from 'node:events';
import {createServer} from 'node:http';
import {cpus, loadavg} from 'node:os';
import {json} from 'node:stream/consumers';
import {setTimeout as pause} from 'node:timers/promises';

const REPLY = `Here is a form for your booking. I have filled in what I know.
<a2ui>
surface("ID")
$/name = "Ada"
$/guests = 2
$/note = ""
root = Card(Column([title, name, guests, note, total, send]))
title = Text("Book a table", "h2")
name = TextField("Your name", $/name)
guests = Slider(label="Guests", min=1, max=12, value=$/guests)
note = TextField("Anything that we should know?", $/note)
total = Text("Deposit: " + formatCurrency($/guests * 5, "EUR"))
send = Button(Text("Book"), action=Event("book", {name: $/name, guests: $/guests, note: $/note}))
</a2ui>`;

let pace = {};
let [replies, open, mostOpen] = [0, 0, 0];

const model = createServer(async (request, response) => {
  await json(request);
  const {thinkMs, tokenMs, tokenLength = 4} = pace;
  const send = (choice) => response.write(`data: ${JSON.stringify({choices: [choice]})}\n\n`);
  const tokens = REPLY.replace('ID', `s${replies++}`).match(
    new RegExp(`[^]{1,${tokenLength}}`, 'g'),
  );
  mostOpen = Math.max(mostOpen, ++open);
  if (thinkMs) await pause(thinkMs);
  for (const content of tokens) {
    send({delta: {content}});
    if (tokenMs) await pause(tokenMs);
  }
  send({delta: {}, finish_reason: 'stop'});
  response.end('data: [DONE]\n\n');
  open--;
});
await once(model.listen(0, '127.0.0.1'), 'listening');

let ids = 0;

async function start(kind) {
  const args = [kind, `http://127.0.0.1:${model.address().port}/v1`];
  const child = fork(new URL('route-server.js', import.meta.url), args, {
    execArgv: ['--expose-gc'],
  });
  const [port] = await once(child, 'message');
  return {
    stop: () => child.disconnect(),
    usage: async () => (child.send('usage'), (await once(child, 'message'))[0]),
    /** Gives the milliseconds to the first token and to the end. Throws unless the reply was whole, with no repair. */
    async turn(conversationId = `c${ids++}`) {
      const began = performance.now();
      const response = await fetch(`http://127.0.0.1:${port}/`, {
        method: 'POST',
        headers: {'content-type': 'application/json'},
        body: JSON.stringify({conversationId, turnId: `t${ids++}`, prompt: 'Book a table'}),
      });
      let [text, first] = ['', 0];
      for await (const chunk of response.body) {
        text += Buffer.from(chunk);
        if (!first && text.includes('delta')) first = performance.now() - began;
      }
      assert.match(text.slice(-30), /"finish"|\[DONE\]/);
      assert.doesNotMatch(text, /data-a2ui/);
      return {first, total: performance.now() - began};
    },
  };
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const print = (...cells) => console.log(`| ${cells.join(' | ')} |`);
function heading(...cells) {
  console.log();
  print(...cells);
  print(...cells.map(() => '---'));
}
const times = (count, make) => Promise.all(Array.from({length: count}, make));

console.log(
  `Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}`,
);
const servers = [await start('proxy'), await start('route')];
for (const server of servers) for (let turn = 0; turn < 60; turn++) await server.turn('long');

heading('median ms to the first token', 'proxy', 'route', 'added');
pace = {thinkMs: 300, tokenMs: 1, tokenLength: 40};
for (const [label, conversationId] of [['A new conversation'], ['After 60 turns', 'long']]) {
  const samples = [[], []];
  for (let run = 0; run < 31; run++)
    for (const [index, server] of servers.entries())
      samples[index].push((await server.turn(conversationId)).first);
  const [proxy, route] = samples.map(median);
  print(label, proxy.toFixed(1), route.toFixed(1), `${((route / proxy - 1) * 100).toFixed(1)}%`);
}

heading(
  '200 streams',
  'open at once',
  'median ms to the first token',
  'ms to the last end',
  'CPU ms for each',
);
pace = {thinkMs: 300, tokenMs: 25};
for (const [index, server] of servers.entries()) {
  mostOpen = 0;
  const before = await server.usage();
  const turns = await times(200, () => server.turn());
  const cpuMs = ((await server.usage()).cpuMs - before.cpuMs) / 200;
  const figures = [
    median(turns.map(({first}) => first)),
    Math.max(...turns.map(({total}) => total)),
    cpuMs,
  ];
  print(['proxy', 'route'][index], mostOpen, ...figures.map(Math.round));
  server.stop();
}

pace = {tokenLength: 40};
const fresh = await start('route');
const heaps = [(await fresh.usage()).heapMiB];
for (let thousand = 0; thousand < 5; thousand++) {
  for (let batch = 0; batch < 100; batch++) await times(10, () => fresh.turn());
  heaps.push((await fresh.usage()).heapMiB);
}
heading('conversations', ...heaps.map((_, index) => (index * 1000).toLocaleString('en')));
print('MiB of heap', ...heaps.map((each) => each.toFixed(1)));
fresh.stop();
model.close().closeAllConnections();
