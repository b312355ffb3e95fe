// Builds, runs every suite against the build, and ends with one line of totals.
import {spawn} from 'node:child_process';
import {readdirSync} from 'node:fs';
import {findChromium} from './find-browser.js';

const totals = {passed: 0, failed: 0};

/** Runs a Node script. A failure that `count` does not find in its output counts as one. */
async function run(args, count = () => [0, 0]) {
  const child = spawn(process.execPath, args, {stdio: ['ignore', 'pipe', 'inherit']});
  let output = '';
  child.stdout.on('data', (chunk) => (output += chunk)).pipe(process.stdout);
  const code = await new Promise((resolve) => child.on('close', resolve));
  const [passed, failed] = count(output);
  totals.passed += passed;
  totals.failed += failed || Number(code !== 0);
}

const lastNumber = (output, pattern) => Number([...output.matchAll(pattern)].at(-1)?.[1] ?? 0);
/** Slow, since it bundles each example as an app would. */
const DOC_EXAMPLES = 'test/pages/doc-examples.test.js';
const testsIn = (folder) =>
  readdirSync(folder)
    .map((file) => `${folder}/${file}`)
    .filter((file) => file.endsWith('.test.js') && file !== DOC_EXAMPLES);

// Slow: apps on the packed tarball and the real back ends, which need the npm registry, and the demo site.
const heavyTests = process.env.TEST_PACKAGE
  ? [...['test/package', 'test/backends', 'test/site'].flatMap(testsIn), DOC_EXAMPLES]
  : [];

findChromium();
await run(['scripts/build.js']);
if (!totals.failed) {
  await run(
    [
      '--test',
      '--test-reporter=spec',
      '--test-concurrency=2',
      ...testsIn('test/core'),
      ...testsIn('test/server'),
      ...testsIn('test/pages'),
      ...testsIn('test/transports'),
      ...heavyTests,
    ],
    (output) => [lastNumber(output, /ℹ pass (\d+)/g), lastNumber(output, /ℹ fail (\d+)/g)],
  );
  await run(['node_modules/@web/test-runner/dist/bin.js'], (output) => [
    lastNumber(output, /Element tests: (\d+)/g),
    lastNumber(output, /Element tests: \d+ ok, (\d+)/g),
  ]);
}
console.log(`${totals.passed} passed, ${totals.failed} failed`);
process.exitCode = totals.failed ? 1 : 0;
