import {defineCatalog, toJsonSchema} from 'a2ui-elements/catalog';
import {defineQuery} from 'a2ui-elements/data';
import {extendedCatalog} from 'a2ui-elements/extended';
import assert from 'node:assert/strict';
import {test} from 'node:test';
import * as z from 'zod';
import {importSource, newClient} from '../support/client.js';

const {toExpress} = await importSource('protocol/express/print.ts');

const boats = defineQuery({
  name: 'boats',
  returns: z.array(z.object({id: z.string(), home: z.object({port: z.string()})})),
  run: () => [],
});
const catalogs = [defineCatalog({id: 'urn:app', extends: extendedCatalog, functions: [boats]})];
const block = (text) => `<a2ui>\nsurface("s")\n${text}\n</a2ui>`;

async function run(text, options, pushOptions) {
  const client = newClient({catalogs, ...options});
  client.push(block(text), pushOptions);
  await client.whenSettled();
  return {client, errors: client.errors};
}

test("the keys in a Table's columns, cells and conditions are held against a query's rows", async () => {
  const {errors} = await run(`root = Table(boats(),
    ["home.port", "home.dock", {key: "go", cell: Text($id + $nme)}],
    rowActions=[{label: "Go", action: Event("go"), visible: $isOpen}])`);
  assert.deepEqual(errors.map(({message}) => /no key "(\w+)"/.exec(message)?.[1]).sort(), [
    'dock',
    'isOpen',
    'nme',
  ]);
});

test('a catalog that extends the extended one stands in for it', async () => {
  const client = newClient({catalogs});
  client.push(`<a2ui>\nsurface("s", "${extendedCatalog.id}")\nroot = Table(boats())\n</a2ui>`);
  await client.whenSettled();
  assert.deepEqual([client.errors, client.getSurface('s').definitions().length], [[], 1]);
});

test('cells count toward the limits, as far as a window of rows', async () => {
  const table = (rows) =>
    `root = Table(range(1, ${rows}), [{key: "n", cell: Row([Text($), Text($)])}])`;
  const within = async (elementsPerSurface, rows) =>
    !(await run(table(rows), {policy: {limits: {elementsPerSurface}}})).errors.length;
  assert.deepEqual(
    [await within(100, 20), await within(100, 40), await within(2000, 5000)],
    [true, false, true],
  );
});

test("the policy sees the functions of a row action's condition", async () => {
  const {errors} = await run(
    'root = Table([{a: "x"}], rowActions=[{label: "Go", action: Event("go"), visible: email($a)}])',
    {policy: {functions: {deny: ['email']}}},
  );
  assert.deepEqual(
    errors.map(({code}) => code),
    ['POLICY_VIOLATION'],
  );
});

test('a lock on a cell holds for the data of its rows', async () => {
  const {client, errors} = await run(
    '$/rows = [{fee: 1}, {fee: 2}]\nfee = Text($fee)\nroot = Table($/rows, [{key: "fee", cell: fee}])',
    {policy: {protect: {fee: 'locked'}}},
    {trusted: true},
  );
  client.push({version: '1.0', updateDataModel: {surfaceId: 's', path: '/rows/1/fee', value: 0}});
  await client.whenSettled();
  assert.deepEqual(
    [errors.map(({code}) => code), client.getData('s', '/rows/1/fee')],
    [['POLICY_VIOLATION'], 2],
  );
});

test('a cell is a component id in JSON, and comes back through Express', async () => {
  const components = [
    {
      id: 'root',
      component: 'Table',
      rows: {'@path': '/rows'},
      columns: [{key: 'a', cell: 'cell', format: 'EUR', total: 'sum'}],
      rowActions: [{label: 'Go', action: {event: {name: 'go'}}, visible: {'@path': 'ok'}}],
      pageSize: 5,
      selected: {'@path': '/picked'},
    },
    {id: 'cell', component: 'Text', text: {'@path': 'a'}},
  ];
  const messages = [
    {version: '1.0', createSurface: {surfaceId: 's', catalogId: 'urn:app', components}},
  ];
  const client = newClient({catalogs});
  const {errors} = client;
  client.push(toExpress(messages, {catalogs}));
  await client.whenSettled();
  const sources = client
    .getSurface('s')
    .definitions()
    .map(({source}) => source);
  assert.deepEqual(
    [errors, sources.toSorted((a, b) => b.id.localeCompare(a.id))],
    [[], components],
  );
  const schema = JSON.stringify(toJsonSchema(extendedCatalog).components.Table);
  assert.match(schema, /"cell":\{"\$ref":"[^"]*(ComponentId|Child)"/);
  assert.match(schema, /"visible":\{"\$ref":"[^"]*DynamicBoolean"/);
});
