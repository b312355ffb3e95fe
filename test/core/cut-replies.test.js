import assert from 'node:assert/strict';
import {test} from 'node:test';
import {codes, newClient, pushed} from '../support/client.js';
import {readJson} from '../support/examples.js';
import {column, create, define, jsonLines, surface, text, write} from '../support/messages.js';

const sentBy = (client) => client.getMetadata()?.a2uiClientDataModel.surfaces.s;
const payment = [
  create({sendDataModel: true}),
  define([text('root', {path: '/sum'})]),
  write('/', {to: 'Ada', sum: '1000000'}),
];

function loaded(state) {
  const client = newClient();
  client.load(JSON.parse(JSON.stringify(state)));
  return client;
}

test('a save at any character loads as what showed, sends no half value, and takes the reply again', () => {
  const client = newClient();
  for (const character of jsonLines(payment).slice(0, -2)) {
    client.write(character);
    const other = loaded(client.save());
    assert.deepEqual(other.getData('s'), client.getData('s'));
    for (const {to = 'Ada', sum = '1000000'} of [sentBy(client) ?? {}, sentBy(other) ?? {}])
      assert.deepEqual([to, sum], ['Ada', '1000000']);
    other.push(payment);
    assert.deepEqual([codes(other), sentBy(other)], [[], {to: 'Ada', sum: '1000000'}]);
  }
});

test('state that was saved inside a string in format 1 opens', () => {
  const state = readJson('test/core/saved-state-unfinished-1.json');
  const client = loaded(state);
  assert.deepEqual(
    [client.getData('s', '/sum'), sentBy(client), client.save().unfinished],
    ['10', {to: 'Ada'}, state.unfinished],
  );
});

test('what a cut has kept is one step of the history, and is unfinished again after a redo', () => {
  const client = newClient();
  client.write(jsonLines(payment).split('00000"')[0]);
  client.end();
  assert.deepEqual([client.undo(), client.getData('s')], [true, {}]);
  assert.deepEqual(
    [client.redo(), client.getData('s', '/sum'), sentBy(client)],
    [true, '10', {to: 'Ada'}],
  );
});

test('a surface whose reply was whole cannot be created again', () => {
  const client = newClient();
  client.write(jsonLines(payment));
  client.end();
  client.push(create());
  assert.deepEqual(codes(client), ['INTEGRITY_ERROR']);
});

test('an Express block that is cut in its data keeps the rows that showed', async () => {
  const client = newClient();
  const block =
    '<a2ui>\nsurface("s")\nroot = Text($/rows/0)\n$/rows = ["one", "two", "three"]\n</a2ui>';
  client.write(block.split('ree"')[0]);
  await client.whenSettled();
  client.end();
  assert.deepEqual(
    [client.getData('s', '/rows'), client.save().unfinished[0].halfValues],
    [['one', 'two', 'th'], ['/rows/2']],
  );
  client.push(block);
  assert.deepEqual([codes(client), client.save().unfinished], [['INCOMPLETE_MESSAGE'], undefined]);
});

test('half an id is never previewed', () => {
  const client = pushed(surface([]));
  for (const character of jsonLines([write('/rows', [{id: 'r12'}, {id: 'r120'}])])) {
    client.write(character);
    for (const {id = 'r12'} of client.getData('s', '/rows') ?? []) assert.match(id, /^r120?$/);
  }
  assert.equal(client.getData('s', '/rows').length, 2);
});

test('redo is judged by the policy in force', async () => {
  const client = pushed(surface([column('root', ['total']), text('total', '84')]));
  const total = () => client.getSurface('s').definitionOf('total').source.text;
  client.push(define([text('total', '1')]));
  client.undo();
  client.policy = {protect: {total: 'locked'}};
  await client.whenSettled();
  assert.deepEqual([client.redo(), total(), codes(client)], [false, '84', ['POLICY_VIOLATION']]);
  client.policy = undefined;
  assert.deepEqual([client.redo(), total()], [true, '1']);
});

test('a proposal follows edits and undo, so that accepting does what it says', () => {
  const client = pushed([...surface([text('root', 'One')], {a: 1}), define([text('root', 'Two')])]);
  client.review = true;
  client.push(write('/b', 2));
  client.setData('s', '/a', 5);
  client.undo();
  assert.deepEqual(client.proposal.changes, [{kind: 'added', surfaceId: 's', path: '/b'}]);
  client.proposal.accept();
  assert.deepEqual(client.getData('s'), {a: 5, b: 2});
});
