import assert from 'node:assert/strict';
import {test} from 'node:test';
import {importSource, newClient} from '../support/client.js';

const {receiveWhole} = await importSource('transports/request.ts');

function received(frame) {
  const client = newClient();
  const said = [];
  receiveWhole(frame, {client, say: (words) => said.push(words)});
  return {client, said};
}

for (const word of ['op', 'elements'])
  test(`a frame of prose that quotes "${word}" is text, and no error`, () => {
    const frame = `The word "${word}" means little here.`;
    const {client, said} = received(frame);
    assert.deepEqual([said, client.errors], [[frame], []]);
  });

for (const [kind, frame] of Object.entries({
  spec: '{"root": "a", "elements" : {"a": {"type": "Text", "props": {"text": "Hi"}}}}',
  patch: '{"op":"add","path":"/root","value":"a"}',
}))
  test(`a frame with a json-render ${kind} makes a surface`, () => {
    const {client, said} = received(frame);
    assert.deepEqual([said, client.surfaces.length], [[], 1]);
  });
