import {defineCatalog, defineComponent} from 'a2ui-elements/catalog';
import {observe, Recorder, replay} from 'a2ui-elements/devtools';
import assert from 'node:assert/strict';
import {test} from 'node:test';
import * as z from 'zod';
import {importSource, newClient, pushed} from '../support/client.js';
import {
  button,
  column,
  component,
  create,
  define,
  field,
  surface,
  text,
  write,
} from '../support/messages.js';
import {shownIn} from '../support/resolved.js';

const {performAction} = await importSource('model/action.ts');

const obscured = (id, path) => field(id, path, {variant: 'obscured', value: path && {path}});
const instancesNamed = (client, id) =>
  shownIn(client).flatMap((each) => (each.id === id ? each.instance : []));

function type(client, id, words, row = 0) {
  const instance = instancesNamed(client, id)[row];
  for (let end = 1; end <= words.length; end++) instance.edit('value', words.slice(0, end));
}

function press(client, id) {
  const [instance] = instancesNamed(client, id);
  performAction(instance, instance.definition.actions[0], {announce: () => true});
}

const context = {
  password: {path: '/password'},
  header: {call: 'formatString', args: {value: 'Basic ${/name}:${/password}'}},
  cards: {path: '/cards'},
};
const form = [
  create({sendDataModel: true}),
  write('/', {cards: [{id: 'a'}, {id: 'b'}]}),
  define([
    column('root', ['name', 'password', 'loose', 'cards', 'go']),
    field('name', '/name'),
    obscured('password', '/password'),
    obscured('loose'),
    column('cards', {path: '/cards', componentId: 'code'}),
    obscured('code', 'code'),
    ...button('go', 'Go', {action: {event: {name: 'go', context}}}),
  ]),
];

/** Every secret begins with a letter that nothing else has, so that a part of one is found too. */
function fillIn(client) {
  type(client, 'name', 'Ada');
  type(client, 'password', 'Ж"hunter2');
  type(client, 'loose', 'Жloose');
  type(client, 'code', 'Ж12', 1);
  return client;
}

const leaks = (value) => JSON.stringify(value).match(/Ж[^,}]*/g) ?? [];

test('saved state has no secret, bound, unbound or in a row, unless the host asks', () => {
  const client = fillIn(pushed(form));
  assert.deepEqual(leaks(client.save()), []);
  const copy = newClient();
  copy.load(client.save());
  assert.deepEqual(copy.getData('s'), {
    name: 'Ada',
    password: '',
    cards: [{id: 'a'}, {id: 'b', code: ''}],
  });
  copy.load(client.save({secrets: true}));
  assert.deepEqual(copy.getData('s'), client.getData('s'));
  assert.equal(instancesNamed(copy, 'loose')[0].withDrafts({}).value, 'Жloose');
  assert.deepEqual(leaks(copy.save()), []);
});

test('a secret stays one when its row moves, its field goes or the agent copies it', () => {
  const client = fillIn(pushed(form));
  client.push([
    write('/cards', client.getData('s', '/cards').reverse()),
    write('/echo', client.getData('s', '/password')),
    define([field('password', '/password'), text('code', 'Gone'), text('loose', 'Gone')]),
  ]);
  instancesNamed(client, 'password')[0].edit('value', 'Ж"hunter23');
  client.push(write('/echo', 'Ж"hunter23'));
  assert.deepEqual(leaks(client.save()), []);
});

test('a path that is used again for an open question is saved, and so is a short value that equals a secret', () => {
  const client = pushed(surface([obscured('root', '/answer')], {order: '1234'}));
  type(client, 'root', '1234');
  assert.equal(client.save().messages.at(-1).updateDataModel.value.order, '1234');
  client.push([write('/answer', ''), define([field('root', '/answer')])]);
  type(client, 'root', 'Lyon');
  assert.equal(client.save().messages.at(-1).updateDataModel.value.answer, 'Lyon');
});

test('the hook and a recording have no secret, and the agent gets it', async () => {
  const client = pushed(form);
  const [events, all, sent] = [[], [], []];
  client.addEventListener('a2ui-action', ({detail}) => sent.push(detail.context.header));
  observe(client, (event) => events.push(event));
  observe(client, (event) => all.push(event), {secrets: true});
  const {recording} = new Recorder(client);
  const whole = new Recorder(client, undefined, {secrets: true}).recording;
  press(fillIn(client), 'go');
  client.push([write('/', client.getData('s')), write('/cards/1/code', 'Ж12')]);
  client.undo();
  await client.whenSettled();
  assert.deepEqual([leaks(events), leaks(recording), sent], [[], [], ['Basic Ada:Ж"hunter2']]);
  const headerIn = (list) => list.find(({action}) => action).action.context.header;
  assert.deepEqual([headerIn(events), headerIn(all)], ['Basic Ada:••••••', sent[0]]);
  const copy = newClient();
  replay(whole, copy);
  assert.deepEqual(copy.getData('s'), client.getData('s'));
});

test('loading state with secrets tells the hook none', async () => {
  const [client, events] = [newClient(), []];
  observe(client, (event) => events.push(event));
  client.load(fillIn(pushed(form)).save({secrets: true}));
  await client.whenSettled();
  assert.deepEqual([leaks(events), client.getData('s', '/cards/1/code')], [[], 'Ж12']);
});

test('a review keeps the secrets that were typed', () => {
  const client = fillIn(pushed(form));
  client.review = true;
  client.push(write('/name', 'Grace'));
  assert.equal(client.proposal.surfaces[0].data.peek(['password']), 'Ж"hunter2');
  client.proposal.accept();
  assert.equal(client.getData('s', '/password'), 'Ж"hunter2');
});

test("a host's field with the trait keeps its value and its state to itself", () => {
  const Pin = defineComponent({
    name: 'Pin',
    props: z.object({value: z.number().optional(), hides: z.boolean().optional()}),
    traits: {field: true, secret: ({hides}) => hides},
    render: () => '',
  });
  const client = newClient({catalogs: [defineCatalog({id: 'own', components: [Pin]})]});
  client.push([
    create({catalogId: 'own'}),
    write('/', {hides: true}),
    define([component('root', 'Pin', {value: {path: '/pin'}, hides: {path: '/hides'}})]),
  ]);
  const {recording} = new Recorder(client);
  const [instance] = instancesNamed(client, 'root');
  instance.edit('value', 4711);
  instance.local('digits').set([4, 7, 1, 1]);
  const saved = client.save();
  assert.deepEqual(
    [saved.messages.at(-1).updateDataModel.value, saved.entered, client.getData('s', '/pin')],
    [{hides: true}, undefined, 4711],
  );
  assert.deepEqual(
    recording.events.map(({type, value}) => [type, value]),
    [['edit', undefined]],
  );
});
