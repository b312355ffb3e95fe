import {execFileSync} from 'node:child_process';
import {existsSync} from 'node:fs';
import {delimiter, join} from 'node:path';
import {chromium} from 'playwright-core';

const onPath = (...names) =>
  names.flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((dir) => join(dir, name)));

const firstExisting = (paths) => paths.find((path) => path && existsSync(path));

const installedChromium = () =>
  firstExisting([
    process.env.CHROME_PATH,
    ...onPath('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
    chromium.executablePath(),
  ]);

export const findFirefox = () =>
  firstExisting([
    process.env.FIREFOX_PATH,
    ...onPath('firefox-esr', 'firefox'),
    '/Applications/Firefox.app/Contents/MacOS/firefox',
  ]);

export const isRoot = process.getuid?.() === 0;

/** The path of Chrome or Chromium. Installs one if the machine has none. */
export function findChromium() {
  if (!installedChromium()) {
    const options = {stdio: 'inherit', env: {...process.env, DEBIAN_FRONTEND: 'noninteractive'}};
    if (isRoot && firstExisting(onPath('apt-get'))) {
      execFileSync('apt-get', ['update', '-qq'], options);
      execFileSync('apt-get', ['install', '-y', '-qq', 'chromium', 'fonts-liberation'], options);
    } else {
      execFileSync(
        process.execPath,
        ['node_modules/playwright-core/cli.js', 'install', 'chromium'],
        options,
      );
    }
  }
  const path = installedChromium();
  if (!path) throw new Error('No Chrome or Chromium was found. Install one, or set CHROME_PATH.');
  return path;
}

/** No name but the loopback's resolves, so an example's images never reach the network. */
export const OFFLINE_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-quic',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
];

export const launchChromium = (args = []) =>
  chromium.launch({executablePath: findChromium(), args: [...OFFLINE_FLAGS, ...args]});
