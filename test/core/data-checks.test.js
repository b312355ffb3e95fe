import {defineCatalog} from 'a2ui-elements/catalog';
import {basicCatalog} from 'a2ui-elements/core';
import {defineQuery} from 'a2ui-elements/data';
import {extendedCatalog} from 'a2ui-elements/extended';
import assert from 'node:assert/strict';
import {spawnSync} from 'node:child_process';
import {test} from 'node:test';
import * as z from 'zod/mini';
import {catalog} from '../support/app-catalog.js';
import {newClient, pushed} from '../support/client.js';
import {surface} from '../support/messages.js';
import {shownIn} from '../support/resolved.js';

const block = (text, rest = '') => `<a2ui>\nsurface("s"${rest})\n${text}\n</a2ui>`;

async function replied(text, catalogs = [catalog]) {
  const client = newClient({catalogs});
  await client.consume(block(text));
  await client.whenSettled();
  return client;
}

const told = async (...reply) => (await replied(...reply)).errors.map(({message}) => message);

function validate(input, ...flags) {
  const {stdout, stderr, status} = spawnSync(
    'node',
    ['dist/lib/cli.js', 'validate', '--json', ...flags, '-'],
    {input, encoding: 'utf8'},
  );
  assert.equal(stderr, '');
  return {status, ...JSON.parse(stdout)};
}

const WITH_APP = ['--catalog', 'test/support/app-catalog.js'];
const AMONT = 'An item of expenses has no key "amont". Did you mean "amount"?';
const each = (list, component) => `root = List(_template(${list}, ${component}))`;

test('a key that the result lacks is found wherever the item goes', async () => {
  for (const text of [
    'root = Text(sum(expenses(), $amont))',
    'rows = expenses()\nopen = filter(rows, $status == "open")\nroot = Text(max(open, $amont))',
    'root = Text(find(take(unique(sort(search(expenses(), "a"), $date)), 3), $id == "1").amont)',
    'root = Text(sum(map(expenses(), $), $amont))',
    'root = Text(count(expenses(), count(teams(), $code == outer($amont)) > 0))',
    'root = Text(sum(groupBy(expenses(), $category), sum($items, $amont)))',
    'root = Table(expenses(), ["employee", {key: "amont"}])',
    'root = Table(expenses(), rowActions=[{label: "Go", action: [approve([$id]), notify($amont)]}])',
    each('expenses()', 'Text($amont)'),
    each('expenses()', 'Text(formatString("${amont}"))'),
    each('expenses()', 'Text("a", visible=$amont > 1 && $amont < 9)'),
    each('expenses()', 'Button(Text("Go"), action=Event("go", {sum: $amont}))'),
    each('groupBy(expenses(), $category)', 'Row(_template($items, Text($amont)))'),
    each('expenses()', 'Row(_template(teams(), Text(outer($amont))))'),
    `double = $amont * 2\n${each('expenses()', 'Text(double)')}`,
  ])
    assert.deepEqual(await told(text), [AMONT], text);
});

test('the error says which part of the result lacks the key', async () => {
  for (const [text, message] of [
    [
      'root = Text(invoices().totl)',
      'The result of invoices has no key "totl". Did you mean "total"?',
    ],
    [each('invoices().page', 'Text($vendor/city)'), 'invoices.page.vendor has no key "city".'],
    ['root = Table(expenses().items)', 'The list from expenses has no key "items".'],
    [each('groupBy(expenses(), $date)', 'Text($date)'), 'A group of expenses has no key "date".'],
    [each('teams()', 'Text($name)'), 'An item of teams has no key "name".'],
  ])
    assert.deepEqual(await told(text), [message], text);
});

test('keys that exist, and those of other items, pass', async () => {
  for (const text of [
    each('expenses()', 'Text($employee + " " + min($amount, 5) + $/note)'),
    each('expenses()', 'Row(_template(teams(), Text(min(index(), outer($amount)))))'),
    each('expenses()', 'Row(_template($/own, Text($anything)))'),
    each('expenses()', 'Text(sum($/own, $anything))'),
    each('expenses()', 'Table($/own, rowActions=[{label: "Go", action: notify($anything)}])'),
    each('map(expenses(), {who: $employee})', 'Text($who)'),
    each('($/old ? teams() : expenses())', 'Text($code)'),
    each('rooms("2026-01-05")', 'Row(_template($free, Text($hour + outer($seats))))'),
    'root = Text(expenses().length + invoices().page.length + get(expenses(), 0).amount)',
    'root = Table(expenses(), ["employee", {key: "amount"}], sortBy="date")',
  ])
    assert.deepEqual(await told(text), [], text);
});

test('a shape that allows other keys passes', async () => {
  const id = z.string();
  const listed = {type: 'object', properties: {id: {type: 'string'}}};
  const withReturns = (returns) =>
    told(each('things()', 'Text($other)'), [
      defineCatalog({
        extends: extendedCatalog,
        functions: [defineQuery({name: 'things', returns, run: () => []})],
      }),
    ]);
  for (const returns of [
    undefined,
    z.unknown(),
    z.array(z.looseObject({id})),
    z.array(z.record(id, id)),
    z.array(z.union([z.object({id}), z.object({name: id})])),
    {type: 'array', items: {...listed, additionalProperties: true}},
    {type: 'array', items: {...listed, anyOf: [{properties: {other: {}}}]}},
  ])
    assert.deepEqual(await withReturns(returns), []);
  assert.equal((await withReturns(z.array(z.strictObject({id})))).length, 1);
});

const MISTAKEN =
  'rows = expenses()\ntotal = sum(rows, $amont)\nroot = Row([Text(total), Text(total)])';

test('it is reported once, at the end of the reply, with its component and line', async () => {
  const client = newClient({catalogs: [catalog]});
  for (const letter of block(MISTAKEN)) client.write(letter);
  await client.whenSettled();
  assert.deepEqual(client.errors, []);
  client.end();
  await client.consume(block('root = Text(total)', ', update=true'));
  assert.deepEqual(
    client.errors.map(({code, componentId, line, suggestion}) => [
      code,
      componentId,
      line,
      suggestion,
    ]),
    [['EXPRESSION_ERROR', 'total', 4, 'amount']],
  );
});

test('a pushed message and a dry run are checked as they are whole', async () => {
  const client = newClient({catalogs: [catalog]});
  assert.equal((await client.check(block(MISTAKEN))).errors[0].message, AMONT);
  client.push(block(MISTAKEN));
  await client.whenSettled();
  assert.equal(client.errors.length, 1);
  client.end();
  assert.deepEqual(
    client.errors.map(({message}) => message),
    [AMONT],
  );
});

test('names and templates that lead back to themselves end the check', async () => {
  const messages = await told(`a = b + 1\nb = a + 1\nroot = Text(a + sum(expenses(), $amont))`);
  assert.ok(messages.includes(AMONT));
  const client = await replied('rows = expenses()\nroot = List(_template(rows, Text($id)))');
  const list = {
    id: 'root',
    component: 'List',
    children: {componentId: 'root', path: 'formula:rows'},
  };
  client.push({version: '1.0', updateComponents: {surfaceId: 's', components: [list]}});
  assert.ok(client.errors.every(({code}) => code === 'CYCLIC_REFERENCE'));
});

test('a2ui validate takes a catalog module with queries, and finds the key', () => {
  const {status, problems} = validate(block(MISTAKEN), ...WITH_APP);
  assert.equal(status, 1);
  assert.deepEqual(
    problems.map(({message, line}) => [message, line]),
    [[AMONT, 4]],
  );
  const right = each('expenses()', 'Button(Text($employee), action=approve([$id]))');
  assert.deepEqual(validate(block(right), ...WITH_APP).problems, []);
});

const calling = (name, catalogId) => {
  const [first, ...rest] = surface(
    [{id: 'root', component: 'Text', text: {'@call': name}}],
    {},
    '1.0',
  );
  return [{...first, createSurface: {...first.createSurface, catalogId}}, ...rest];
};

async function outcomeOf(name, catalogs) {
  const client = pushed(calling(name, catalogs[0].id), {catalogs, limits: {agentCallMs: 200}});
  const sent = [];
  client.addEventListener('a2ui-message', ({detail}) =>
    sent.push(detail.message.callAgentFunction?.callFunction['@call']),
  );
  shownIn(client);
  await new Promise((resolve) => setTimeout(resolve));
  return {sent: sent.filter(Boolean), errors: client.errors.map(({message}) => message)};
}

test('where the host has queries, only a declared function goes to the agent', async () => {
  const refused = {sent: [], errors: ['There is no function "listCustomers".']};
  assert.deepEqual(await outcomeOf('listCustomers', [catalog]), refused);
  assert.deepEqual(await outcomeOf('listCustomers', [basicCatalog, catalog]), refused);
  assert.deepEqual((await outcomeOf('askAgent', [catalog])).sent, ['askAgent']);
  assert.deepEqual((await outcomeOf('listCustomers', [basicCatalog])).sent, ['listCustomers']);
});

test('a2ui validate tells of every function that no catalog has', () => {
  const severities = (id, ...flags) =>
    validate(JSON.stringify(calling('listCustomers', id)), ...flags).problems.map(
      ({severity, code}) => `${severity} ${code}`,
    );
  assert.deepEqual(severities(catalog.id, ...WITH_APP), ['error EXPRESSION_ERROR']);
  assert.deepEqual(severities(basicCatalog.id), ['warning EXPRESSION_ERROR']);
});
