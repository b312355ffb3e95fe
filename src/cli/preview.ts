import {watchFile} from 'node:fs';
import type {ServerResponse} from 'node:http';
import type {Policy} from '../guard/policy.js';
import {nameOfFile, readText} from './files.js';
import {begin, serveOnLoopback} from './loopback.js';
import {inScript, page} from './page.js';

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
  const url = await serveOnLoopback(port, {
    '/': (response) => begin(response, 'html').end(page(nameOfFile(file), body(policy))),
    '/changes'(response) {
      pages.add(begin(response, 'event-stream').on('close', () => pages.delete(response)));
      send(response);
    },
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
  return url;
}
