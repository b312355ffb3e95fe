import assert from 'node:assert/strict';
import {execFile} from 'node:child_process';
import {test} from 'node:test';
import {fileURLToPath} from 'node:url';
import './register-ai.js';

/** The path of a Node 22 or later, which `ai` 7 needs. */
export const newerNode =
  process.env.NEWER_NODE || (parseInt(process.versions.node) >= 22 && process.execPath);

export const aiVersion = process.env.AI_PACKAGE === 'ai7' ? 7 : 6;

/** Adds a test that runs a test file once more, on a newer Node, where `ai` is version 7. */
export function alsoWithAi7(fileUrl) {
  if (aiVersion === 7) return;
  const skip = !newerNode && 'Set NEWER_NODE to the path of Node 22 or later.';
  test('all of this file passes with ai 7', {skip}, async () => {
    const hooks = new URL('register-ai.js', import.meta.url).href;
    const args = ['--import', hooks, '--test-reporter=tap', fileURLToPath(fileUrl)];
    // With NODE_TEST_CONTEXT, it would report to a test runner and not in words.
    const env = {...process.env, AI_PACKAGE: 'ai7', NODE_TEST_CONTEXT: undefined};
    const [error, output] = await new Promise((resolve) =>
      execFile(newerNode, args, {env}, (error, output) => resolve([error, output])),
    );
    assert.ok(!error && /^# pass [1-9]/m.test(output), `${error?.message}\n${output}`);
  });
}
