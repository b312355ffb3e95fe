import assert from 'node:assert/strict';
import {test} from 'node:test';
import {startRoute} from '../support/route.js';
import {FILES} from '../support/talk.js';

const [PICTURE, BILL, LIST] = FILES;
const sized = (file, bytes) => ({
  ...file,
  url: `data:;base64,${Buffer.alloc(bytes, 'a').toString('base64')}`,
});

test('a compatible model gets pictures, files and texts for five more turns, and the history keeps their names', async (context) => {
  const store = new Map();
  const {post, model} = await startRoute(context, () => 'Fine.', {store});
  await post({prompt: 'Look', attachments: FILES});
  const label = (name) => ({type: 'text', text: `The user attached the file "${name}":`});
  const content = [
    {type: 'text', text: 'Look'},
    label('dot.png'),
    {type: 'image_url', image_url: {url: PICTURE.url}},
    label('bill.pdf'),
    {type: 'file', file: {filename: 'bill.pdf', file_data: BILL.url}},
    label('list.csv'),
    {type: 'text', text: 'Grüße,1'},
  ];
  assert.doesNotMatch(store.get('a2ui:c1'), /base64|Grüße/);
  for (let count = 0; count < 6; count++) {
    assert.deepEqual(model.requests.at(-1)[1].content, content);
    await post('And?');
  }
  assert.match(model.requests.at(-1)[1].content, /^Look\n.*dot\.png.*no longer available/);
  assert.deepEqual([...store.keys()], ['a2ui:c1']);
});

test('the files of a replaced turn never stand in for earlier ones of the same name', async (context) => {
  const {post, model} = await startRoute(context, () => 'Fine.');
  await post({attachments: [PICTURE]});
  await post({attachments: [sized(PICTURE, 3)], turnId: 'second'});
  await post({prompt: 'Never mind', replaces: 'second'});
  assert.doesNotMatch(JSON.stringify(model.requests.at(-1)), /base64/);
});

test('files have limits of their own, and must hold their content', async (context) => {
  const {post, model} = await startRoute(context, () => 'Fine.');
  const statusOf = async (file, more) => (await post({attachments: [file], ...more})).status;
  for (const url of ['/dot.png', 'data:image/png,abcd', 'data:;base64,a:cd', 'data:;base64,abc', 7])
    assert.equal(await statusOf({...PICTURE, url}), 400, String(url));
  assert.equal(await statusOf(sized(PICTURE, 10 * 2 ** 20 + 1)), 413);
  assert.equal(await statusOf(sized(LIST, 200_001)), 413);
  assert.equal(await statusOf(PICTURE, {metadata: {more: 'a'.repeat(1_000_000)}}), 413);
  assert.equal(model.requests.length, 0);
  assert.equal(await statusOf(sized(PICTURE, 10 * 2 ** 20)), 200);
  const without = await startRoute(context, [], {limits: {fileBytes: 0}});
  assert.equal(
    (await without.post({attachments: [PICTURE]})).words,
    'This agent cannot take files.',
  );
});
