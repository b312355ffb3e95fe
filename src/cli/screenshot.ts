import {spawn} from 'node:child_process';
import {once} from 'node:events';
import {existsSync} from 'node:fs';
import {mkdtemp, rm} from 'node:fs/promises';
import {tmpdir} from 'node:os';
import {delimiter, join} from 'node:path';
import type {Readable, Writable} from 'node:stream';
import {toText} from '../common/coerce.js';
import {member, type JsonObject} from '../common/json.js';
import {Misuse} from './usage.js';

const MAX_HEIGHT = 16_000;
const TIME_LIMIT_MS = 60_000;

/** Runs in the page: waits for rendering and, for a while, for images. Gives the height. */
const SETTLE = `(async () => {
  await document.querySelector('a2ui-view').whenSettled();
  const images = [...document.querySelectorAll('[data-a2ui-id]')].flatMap((it) => [...it.shadowRoot.querySelectorAll('img')]);
  await Promise.race([Promise.allSettled(images.map((it) => it.decode())), new Promise((done) => setTimeout(done, 3000))]);
  for (const _ of [1, 2, 3]) await new Promise(requestAnimationFrame);
  return Math.ceil(document.body.getBoundingClientRect().height);
})()`;

function findBrowser(): string {
  const {CHROME_PATH, PATH = ''} = process.env;
  const names = [
    'chromium',
    'chromium-browser',
    'google-chrome',
    'google-chrome-stable',
    'microsoft-edge',
  ];
  const candidates = CHROME_PATH
    ? [CHROME_PATH]
    : [
        ...PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name))),
        ...['Google Chrome', 'Chromium', 'Microsoft Edge'].map(
          (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
        ),
        'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
        'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
      ];
  const found = candidates.find(existsSync);
  if (!found)
    throw new Misuse('A .png needs Chrome, Chromium or Edge. Install one, or set CHROME_PATH.');
  return found;
}

/** The DevTools protocol over a pipe. Five calls do not justify a dependency of many megabytes. */
function connect(input: Writable, output: Readable) {
  const waiting = new Map<number, (reply: JsonObject) => void>();
  let rest = '';
  input.on('error', () => {});
  output.setEncoding('utf8').on('data', (chunk: string) => {
    const replies = (rest + chunk).split('\0');
    rest = replies.pop()!;
    for (const reply of replies.map((each) => JSON.parse(each) as JsonObject))
      waiting.get(reply['id'] as number)?.(reply);
  });
  return (method: string, params: JsonObject = {}, sessionId?: unknown) =>
    new Promise<JsonObject>((resolve, reject) => {
      const id = waiting.size + 1;
      waiting.set(id, ({result, error}) =>
        error ? reject(new Error(toText(error))) : resolve(result as JsonObject),
      );
      input.write(`${JSON.stringify({id, method, params, sessionId})}\0`);
    });
}

async function capture(
  send: ReturnType<typeof connect>,
  html: string,
  width: number,
): Promise<Buffer> {
  const {targetId} = await send('Target.createTarget', {url: 'about:blank'});
  const {sessionId} = await send('Target.attachToTarget', {targetId, flatten: true});
  const inPage = (method: string, params?: JsonObject) => send(method, params, sessionId);
  let height = 800;
  const resize = () =>
    inPage('Emulation.setDeviceMetricsOverride', {
      width,
      height,
      deviceScaleFactor: 1,
      mobile: false,
    });
  await resize();
  await inPage('Page.setDocumentContent', {frameId: targetId, html});
  // Long lists lay out only what is in view, so the height is known only once all is.
  for (let round = 0; round < 3; round++) {
    const {result} = await inPage('Runtime.evaluate', {expression: SETTLE, awaitPromise: true});
    const needed = Math.min(Number(member(result, 'value')), MAX_HEIGHT);
    if (!needed) throw new Error('The page did not render.');
    if (needed === height) break;
    height = needed;
    await resize();
  }
  return Buffer.from(toText((await inPage('Page.captureScreenshot'))['data']), 'base64');
}

/** A PNG of a whole page, from the browser that this machine has. */
export async function screenshot(html: string, width: number): Promise<Buffer> {
  const path = findBrowser();
  const profile = await mkdtemp(join(tmpdir(), 'a2ui-'));
  const flags = [
    '--headless',
    '--remote-debugging-pipe',
    `--user-data-dir=${profile}`,
    '--hide-scrollbars',
    '--force-prefers-reduced-motion',
    '--no-first-run',
    '--disable-background-networking',
    '--disable-component-update',
  ];
  // Chrome does not start as root with its sandbox, and CI containers run as root.
  if (process.getuid?.() === 0) flags.push('--no-sandbox');
  const browser = spawn(path, flags, {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'],
    timeout: TIME_LIMIT_MS,
  });
  const ended = once(browser, 'exit').catch(() => {});
  try {
    const picture = await Promise.race([
      capture(connect(browser.stdio[3] as Writable, browser.stdio[4] as Readable), html, width),
      ended,
    ]);
    if (!Buffer.isBuffer(picture))
      throw new Misuse(`${path} ended before it had taken the picture.`);
    return picture;
  } finally {
    browser.kill();
    await ended;
    await rm(profile, {recursive: true, force: true, maxRetries: 5}).catch(() => {});
  }
}
