// WebKit through Debian's `webkit2gtk-driver`, which speaks WebDriver and needs a display.
import {spawn} from 'node:child_process';
import {existsSync, readdirSync} from 'node:fs';
import {setTimeout as pause} from 'node:timers/promises';
import {freePort} from './free-port.js';

export const KEYS = {Tab: '\uE004', Enter: '\uE007', Escape: '\uE00C', Right: '\uE014'};

export const miniBrowser = readdirSync('/usr/lib')
  .map((folder) => `/usr/lib/${folder}/webkit2gtk-4.1/MiniBrowser`)
  .find(existsSync);

export async function startWebKit() {
  const port = await freePort();
  const driver = spawn('xvfb-run', ['-a', 'WebKitWebDriver', `--port=${port}`], {
    detached: true,
    stdio: 'ignore',
  });
  async function command(path, body, method = 'POST') {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, {
      method,
      body: body && JSON.stringify(body),
    });
    const {value} = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  }
  const stop = () => process.kill(-driver.pid);
  let session;
  try {
    for (let tries = 0; tries < 300; tries++) {
      if (await command('/status', undefined, 'GET').catch(() => false)) break;
      await pause(100);
    }
    const alwaysMatch = {'webkitgtk:browserOptions': {binary: miniBrowser, args: ['--automation']}};
    session = `/session/${(await command('/session', {capabilities: {alwaysMatch}})).sessionId}`;
  } catch (error) {
    stop();
    throw error;
  }
  return {
    goto: (url) => command(`${session}/url`, {url}),
    /** As Playwright's. */
    evaluate: (run, argument = null) =>
      command(`${session}/execute/sync`, {
        script: `return (${run})(arguments[0])`,
        args: [argument],
      }),
    /** Text, with the characters of `KEYS` among it. */
    type(keys) {
      const actions = [...keys].flatMap((value) =>
        ['keyDown', 'keyUp'].map((type) => ({type, value})),
      );
      return command(`${session}/actions`, {actions: [{type: 'key', id: 'keyboard', actions}]});
    },
    screenshot: async () =>
      Buffer.from(await command(`${session}/screenshot`, undefined, 'GET'), 'base64'),
    close: () => command(session, undefined, 'DELETE').finally(stop),
  };
}
