// The route, or the plain proxy that it is held against, in a process of its own.
import {createServer} from 'node:http';
import {json} from 'node:stream/consumers';
import {toPrompt} from '../dist/lib/catalog.js';
import {extendedCatalog} from '../dist/lib/extended.js';
import {createAgent, toNodeHandler} from '../dist/lib/server.js';

const [kind, baseUrl] = process.argv.slice(2);
const system = {role: 'system', content: toPrompt(extendedCatalog, {syntax: 'express'})};

async function proxy(request, response) {
  const {prompt} = await json(request);
  const {body} = await fetch(`${baseUrl}/chat/completions`, {
    method: 'POST',
    body: JSON.stringify({stream: true, messages: [system, {role: 'user', content: prompt}]}),
  });
  for await (const chunk of body) response.write(chunk);
  response.end();
}

const route = toNodeHandler(createAgent({model: {baseUrl, name: 'mock'}, onTurn() {}}));
const server = createServer(kind === 'proxy' ? proxy : route);
server.listen(0, '127.0.0.1', () => process.send(server.address().port));

process.on('disconnect', () => process.exit());
process.on('message', async () => {
  // What a finalizer lets go of is collected only in a later round.
  for (let round = 0; round < 3; round++) {
    globalThis.gc();
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  const {user, system} = process.cpuUsage();
  process.send({heapMiB: process.memoryUsage().heapUsed / 2 ** 20, cpuMs: (user + system) / 1000});
});
