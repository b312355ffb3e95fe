import {watchFile} from 'node:fs';
import {createServer, type ServerResponse} from 'node:http';
import type {AddressInfo} from 'node:net';
import type {Policy} from '../guard/policy.js';
import {nameOfFile, readBuilt, readText} from './files.js';
import {inScript, page} from './page.js';
import {Misuse} from './usage.js';

/** Polling, since editors that save by renaming would end a watch on the file itself. */
const POLL_MS = 150;

const body = (policy: Policy | undefined) => `<main><a2ui-view></a2ui-view></main>
<a2ui-inspector></a2ui-inspector>
<script type="module" src="a2ui.js"></script>
<script type="module" src="a2ui-devtools.js"></script>
<script type="module">
const view = document.querySelector('a2ui-view');
view.policy = ${policy ? inScript(policy) : undefined};
new EventSource('changes').onmessage = ({data}) => {
  view.clear();
  view.push(JSON.parse(data));
  view.end();
};
</script>`;

/** Serves a file on loopback until the process ends, and gives its address. */
export async function servePreview(
  file: string,
  port: number,
  policy: Policy | undefined,
  onText: (text: string) => void,
): Promise<string> {
  const pages = new Set<ServerResponse>();
  let text = await readText(file);
  const send = (response: ServerResponse) => response.write(`data: ${JSON.stringify(text)}\n\n`);
  const server = createServer(async ({url = '', headers}, response) => {
    const path = url.split('?')[0]!;
    const reply = (type: string) =>
      response.writeHead(200, {
        'content-type': `text/${type}; charset=utf-8`,
        'cache-control': 'no-store',
      });
    // Another site could point a name of its own at this port, and read the file.
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(headers.host ?? ''))
      return response.writeHead(403).end();
    if (path === '/') return reply('html').end(page(nameOfFile(file), body(policy)));
    if (path === '/changes') {
      pages.add(reply('event-stream').on('close', () => pages.delete(response)));
      return send(response);
    }
    const script =
      /^\/a2ui[\w-]*\.js$/.test(path) && (await readBuilt(path.slice(1)).catch(() => undefined));
    return script ? reply('javascript').end(script) : response.writeHead(404).end();
  });
  await new Promise<void>((resolve, reject) => {
    server
      .on('error', (error) => reject(new Misuse(`Cannot serve on port ${port}: ${error.message}`)))
      .listen(port, '127.0.0.1', resolve);
  });
  if (file !== '-') {
    watchFile(file, {interval: POLL_MS}, async () => {
      // A file that is gone for the moment leaves its last content on show.
      text = await readText(file).catch(() => text);
      pages.forEach(send);
      onText(text);
    });
  }
  onText(text);
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}
