import {defaultReporter} from '@web/test-runner';
import {chromeLauncher} from '@web/test-runner-chrome';
import {sendKeysPlugin, sendMousePlugin} from '@web/test-runner-commands/plugins';
import {findChromium, findFirefox, isRoot, OFFLINE_FLAGS} from './scripts/find-browser.js';

const launch = (name, launchOptions) =>
  Object.assign(chromeLauncher({launchOptions, concurrency: 1}), {name});

const firefox = process.env.TEST_PACKAGE && findFirefox();
if (!firefox) console.log('The element tests run in Chromium only. `.ci/run` adds Firefox.');

const testsOf = (suite) => (suite ? [...suite.tests, ...suite.suites.flatMap(testsOf)] : []);

export default {
  files: 'test/elements/*.test.js',
  nodeResolve: true,
  // Key presses go to the page that has focus.
  concurrency: 1,
  concurrentBrowsers: 1,
  browserStartTimeout: 90_000,
  testFramework: {config: {timeout: 20_000}},
  plugins: [sendKeysPlugin(), sendMousePlugin()],
  browsers: [
    launch('Chromium', {
      executablePath: findChromium(),
      args: [...OFFLINE_FLAGS, ...(isRoot ? ['--no-sandbox'] : [])],
    }),
    ...(firefox
      ? [launch('Firefox', {browser: 'firefox', executablePath: firefox, args: []})]
      : []),
  ],
  reporters: [
    defaultReporter({reportTestProgress: false}),
    {
      stop({sessions}) {
        const tests = sessions.flatMap((session) => testsOf(session.testResults));
        const passed = tests.filter((test) => test.passed).length;
        console.log(`Element tests: ${passed} ok, ${tests.length - passed} not ok`);
      },
    },
  ],
};
