import {tool} from 'ai';
import {MockLanguageModelV3} from 'ai/test';
import assert from 'node:assert/strict';
import {test} from 'node:test';
import * as z from 'zod';
import {createAgent, toNodeHandler} from '../../dist/lib/server.js';
import {say} from '../support/mock-openai.js';
import './support/register-ai.js';
import {stage} from './support/stage.js';

const PAGE = `<!doctype html><meta charset="utf-8"><a2ui-chat agent="/agent"></a2ui-chat>
  <script type="module" src="/dist/a2ui.js"></script><script type="module" src="/dist/a2ui-agent.js"></script>`;

const finish = (reason) => ({
  type: 'finish',
  finishReason: {unified: reason, raw: reason},
  usage: {inputTokens: {total: 100}, outputTokens: {total: 10}},
});

/** It pays what the user says, and then tells how that went. Like some real ones, it gives each call the same id. */
const model = new MockLanguageModelV3({
  async doStream({prompt}) {
    const [{text, output}] = prompt.at(-1).content;
    const parts = output
      ? [
          {type: 'text-start', id: 'text'},
          {type: 'text-delta', id: 'text', delta: `It is ${output.value ?? 'not paid'}.`},
          {type: 'text-end', id: 'text'},
          finish('stop'),
        ]
      : [
          {
            type: 'tool-call',
            toolCallId: 'call_0',
            toolName: 'pay',
            input: `{"euros": ${/\d+/.exec(text)}}`,
          },
          finish('tool-calls'),
        ];
    return {stream: ReadableStream.from(parts)};
  },
});

test('a tool that needs approval shows once in the chat, and runs only if it is approved', async (t) => {
  const paid = [];
  const pay = tool({
    inputSchema: z.object({euros: z.number()}),
    needsApproval: true,
    execute: ({euros}) => (paid.push(euros), 'paid'),
  });
  const {page, shows, click} = await stage(t, PAGE, (app) =>
    app.post('/agent', toNodeHandler(createAgent({model, tools: {pay}}))),
  );
  const calls = () => page.locator('[part=tool] summary, [part=approval] b').allInnerTexts();
  const question = page.getByRole('group', {name: 'Allow pay?'});

  await say(page, 'Pay 5');
  await question.getByText('"euros": 5').waitFor();
  assert.deepEqual([await calls(), paid], [['Allow pay?'], []]);
  await click('Approve');
  await shows('It is paid.');
  assert.deepEqual([await calls(), paid], [['Used pay'], [5]]);

  await say(page, 'Pay 9');
  await question.getByText('"euros": 9').waitFor();
  assert.deepEqual(await calls(), ['Used pay', 'Allow pay?']);
  await click('Decline');
  await shows('It is not paid.');
  assert.deepEqual([await calls(), paid], [['Used pay', 'Declined pay'], [5]]);
});
