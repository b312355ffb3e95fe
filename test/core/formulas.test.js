import {defineCatalog, defineFunction} from 'a2ui-elements/catalog';
import {defineQuery} from 'a2ui-elements/data';
import {extendedCatalog} from 'a2ui-elements/extended';
import fc from 'fast-check';
import assert from 'node:assert/strict';
import {test} from 'node:test';
import {setImmediate} from 'node:timers/promises';
import * as z from 'zod/mini';
import {codes, importSource, newClient} from '../support/client.js';
import {readJson} from '../support/examples.js';
import {at, f, named, showing, shown} from '../support/formulas.js';
import {call, column, create, define, text, write} from '../support/messages.js';

const DASH = '–';
const data = {
  typed: '12.5',
  empty: '',
  word: 'twelve',
  cart: [
    {name: 'Crème', kind: 'food', price: 0.1, count: '3'},
    {name: 'Tea', kind: 'drink', price: 4, count: ''},
    {name: 'Apple pie', kind: 'food', price: 2.5, count: 2},
  ],
};
const cart = at('/cart');
const names = (list) => f.join(f.map(list, at('name')), '|');
const cost = f.multiply(at('price'), at('count'));

/** What a read finds wrong is reported a moment later. */
async function read(client) {
  const texts = shown(client);
  await setImmediate();
  return texts;
}

const VALUES = {
  'typed text is a number': [f.add(at('/typed'), 1), '13.5'],
  'written text joins': [f.add('No. ', at('/typed')), 'No. 12.5'],
  'a function that gives text joins': [f.add(f.join([1, 2], ''), 3), '123'],
  'an empty input has no value': [f.multiply(at('/empty'), 2), DASH],
  'missing data has no value': [f.add(at('/absent'), 2), DASH],
  'a division by zero has no value': [f.divide(1, 0), DASH],
  'an overflow has no value': [f.power(10, 400), DASH],
  'no value is a dash in a text': [f.add('Total: ', f.divide(1, 0)), `Total: ${DASH}`],
  'no value is a dash as money': [
    call('formatCurrency', {value: f.divide(1, 0), currency: 'USD'}),
    DASH,
  ],
  'an empty input is a dash as money': [
    call('formatCurrency', {value: at('/empty'), currency: 'USD'}),
    DASH,
  ],
  'the key of no match is a dash as a number': [
    call('formatNumber', {value: f.get(f.find(cart, false), 'price')}),
    DASH,
  ],
  'what rounds to zero has no minus': [
    call('formatCurrency', {value: -0.001, currency: 'USD'}),
    '$0.00',
  ],
  'one choice equals its text': [f.both(f.eq(['a'], 'a'), f.neq('a', ['a', 'b'])), 'true'],
  'no value is neither less nor more': [
    f.either(f.lt(at('/empty'), 1), f.gte(at('/empty'), 1)),
    'false',
  ],
  '?? replaces no value': [f.otherwise(f.divide(1, 0), 7), '7'],
  '?? keeps 0': [f.otherwise(0, 7), '0'],
  'only the needed side runs': [f.if(true, 1, f.multiply(at('/word'), 2)), '1'],
  'a sum has no noise': [f.add(0.1, 0.2), '0.3'],
  'a difference has no noise': [f.subtract(1000.3, 1000.1), '0.2'],
  '0.1 + 0.2 == 0.3': [f.eq(f.add(0.1, 0.2), 0.3), 'true'],
  'a remainder has no noise': [f.modulo(0.3, 0.1), '0'],
  'round(1.005, 2)': [f.round(1.005, 2), '1.01'],
  'a half rounds away from zero': [f.round(-2.5), '-3'],
  'round to tens': [f.round(1250, -2), '1300'],
  'a number equals its text': [f.eq(at('/typed'), 12.5), 'true'],
  'two texts are compared as they are': [f.eq('1.0', '1'), 'false'],
  'a check that passes is true': [f.if(f.required(at('/word')), 'y', 'n'), 'y'],
  'a check that fails is false': [f.if(f.required(at('/empty')), 'y', 'n'), 'n'],
  'sum skips no value': [f.sum(cart, cost), '5.3'],
  'average skips no value': [f.average(cart, at('count')), '2.5'],
  'the sum of nothing': [f.sum(at('/absent')), '0'],
  'the average of nothing': [f.average([]), DASH],
  'min of a list': [f.min(cart, at('price')), '0.1'],
  'max of two numbers': [f.max(at('/typed'), 3), '12.5'],
  'max of two numbers, for each item': [f.sum(cart, f.max(at('price'), 3)), '10'],
  'max of a number and a key': [f.sum(cart, f.max(3, at('price'))), '10'],
  count: [f.count(cart, f.eq(at('kind'), 'food')), '2'],
  find: [f.get(f.find(cart, f.gt(at('price'), 1)), 'name'), 'Tea'],
  length: [f.get(cart, 'length'), '3'],
  'sort, descending': [names(f.sort(cart, at('price'), true)), 'Tea|Apple pie|Crème'],
  'take of sort': [names(f.take(f.sort(cart, at('name')), 2)), 'Apple pie|Crème'],
  unique: [f.join(f.unique(f.map(cart, at('kind')))), 'food, drink'],
  'range has both ends': [f.join(f.range(2, 4), ''), '234'],
  groupBy: [
    f.join(f.map(f.groupBy(cart, at('kind')), f.add(f.add(at('key'), ':'), f.count(at('items'))))),
    'food:2, drink:1',
  ],
  'index starts at 0': [f.join(f.map(cart, f.index()), ''), '012'],
  outer: [f.join(f.map(cart, f.count(cart, f.lt(at('price'), f.outer(at('price'))))), ''), '021'],
  'search takes each word in any field': [names(f.search(cart, 'FOOD creme')), 'Crème'],
  'an empty search keeps all': [f.count(f.search(cart, at('/empty'))), '3'],
  'contains ignores case and accents': [f.contains('Crème', 'CREM'), 'true'],
  'contains is exact in a list': [f.contains(['Tea'], 'tea'), 'false'],
  addDays: [f.addDays('2028-02-28', 2), '2028-03-01'],
  daysBetween: [f.daysBetween('2026-03-01', '2026-04-01'), '31'],
  'an empty date has no value': [f.daysBetween(at('/empty'), '2026-04-01'), DASH],
  'a list holds formulas': [f.sum([f.add(1, 2), at('/typed')]), '15.5'],
  'a map holds formulas': [f.get({a: f.add(1, 2)}, 'a'), '3'],
};

for (const version of ['v0.9', 'v1.0'])
  test(`each formula has its value in ${version}`, async () => {
    const entries = Object.entries(VALUES);
    const client = showing(
      entries.map(([, [formula]]) => formula),
      data,
      {version},
    );
    const texts = await read(client);
    assert.deepEqual(
      Object.fromEntries(entries.map(([name], index) => [name, texts[index]])),
      Object.fromEntries(entries.map(([name, [, value]]) => [name, value])),
    );
    assert.deepEqual(client.errors, []);
  });

test("today is the user's own day", (t) => {
  const zone = process.env.TZ;
  t.after(() => (zone ? (process.env.TZ = zone) : delete process.env.TZ));
  process.env.TZ = 'Pacific/Auckland';
  t.mock.timers.enable({apis: ['Date'], now: Date.parse('2026-06-30T20:00Z')});
  assert.deepEqual(shown(showing([f.today()])), ['2026-07-01']);
});

test('text in arithmetic is one error, and costs only its property', async () => {
  const client = showing([f.sum(cart, f.multiply(at('name'), 2)), f.add(1, 1)], data);
  await read(client);
  assert.deepEqual(await read(client), [DASH, '2']);
  assert.deepEqual(codes(client), ['EXPRESSION_ERROR']);
  assert.match(client.errors[0].message, /"Crème" is not a number/);
});

test('a path that goes on past a number says how to divide', async () => {
  const client = showing([f.multiply(at('/typed/12'), 2)], data);
  assert.deepEqual(await read(client), [DASH]);
  assert.equal(client.errors[0].expected, '$/typed / 12');
});

test('a circle of names is named, and the rest shows', async () => {
  const others = [named('a', f.add(f.formula('b'), 1)), named('b', f.add(f.formula('a'), 1))];
  const client = showing([f.formula('a'), f.add(1, 1)], {}, {others});
  assert.equal((await read(client))[1], '2');
  assert.match(client.errors[0].message, /a → b → a/);
});

test('a name is defined anew, also after saving and loading, and its readers follow', async () => {
  const others = [named('rate', 0.2), named('tax', f.multiply(at('/typed'), f.formula('rate')))];
  const first = showing([f.formula('tax')], data, {others});
  assert.deepEqual(await read(first), ['2.5']);
  const client = newClient({catalogs: [extendedCatalog]});
  client.load(JSON.parse(JSON.stringify(first.save())));
  assert.deepEqual(await read(client), ['2.5']);
  client.push(define([named('rate', 0.4)]));
  assert.deepEqual([await read(client), client.errors], [['5'], []]);
  client.undo();
  assert.deepEqual(await read(client), ['2.5']);
});

test('saved state 1 with formulas, steps and a query opens whole', async () => {
  const state = readJson('test/core/saved-state-formulas-1.json');
  const functions = [defineQuery({name: 'stock', run: () => 7})];
  const catalog = defineCatalog({id: 'urn:app', extends: extendedCatalog, functions});
  const client = newClient({catalogs: [catalog]});
  client.load(state);
  assert.deepEqual([await read(client), client.errors], [['Total 5.5', 'Jam', 'Tea', 'Keep'], []]);
  assert.equal(client.getData('s', '/kept'), 7);
  assert.deepEqual(client.save().confined, [{surfaceId: 's', keys: ['kept']}]);
});

test('a name runs once for all its readers, and only when what it reads changes', async () => {
  let runs = 0;
  const counted = defineFunction({
    name: 'counted',
    args: z.object({value: z.unknown()}),
    run: ({value}) => (runs++, value),
  });
  const catalog = defineCatalog({id: 'urn:app', extends: extendedCatalog, functions: [counted]});
  const client = newClient({catalogs: [catalog]});
  client.push([
    create({catalogId: catalog.id}),
    write('/', {n: 1, other: 1}),
    define([
      column('root', ['a', 'b']),
      text('a', f.formula('n')),
      text('b', f.sum(f.range(1, 3), f.formula('n'))),
      named('n', call('counted', {value: at('/n')})),
    ]),
  ]);
  assert.deepEqual([await read(client), runs], [['1', '3'], 1]);
  client.push(write('/other', 2));
  assert.deepEqual([await read(client), runs], [['1', '3'], 1]);
  client.push(write('/n', 2));
  assert.deepEqual([await read(client), runs], [['2', '6'], 2]);
});

test('too much work is refused, at a limit that the host can change', async () => {
  const nest = (depth) => (depth ? f.map(f.range(1, 1000), nest(depth - 1)) : f.index());
  const doubling = Array.from({length: 60}, (_, level) =>
    named(`d${level}`, level ? [f.formula(`d${level - 1}`), f.formula(`d${level - 1}`)] : [1]),
  );
  for (const formula of [nest(4), f.range(1, 1e12), f.join(f.formula('d59'))]) {
    const client = showing([f.count([formula]), f.add(1, 1)], {}, {others: doubling});
    assert.deepEqual(await read(client), [DASH, '2']);
    assert.match(client.errors[0].message, /limit formulaSteps/);
  }
  const total = [f.sum(f.range(1, 100))];
  assert.deepEqual(shown(showing(total)), ['5050']);
  assert.deepEqual(shown(showing(total, {}, {policy: {limits: {formulaSteps: 50}}})), [DASH]);
});

test('an allow list need not have the naming of a value, but holds for what is named', async () => {
  const others = [named('price', call('formatNumber', {value: 3}))];
  const under = (policy) => showing([f.formula('price')], {}, {others, policy});
  const allowing = (...allow) => ({components: {allow: ['Column', 'Text']}, functions: {allow}});
  assert.deepEqual(await read(under(allowing('formatNumber'))), ['3']);
  for (const policy of [allowing(), {components: {deny: ['Formula']}}])
    assert.deepEqual(codes(under(policy)), ['POLICY_VIOLATION']);
});

test('a step does not run from a binding', async () => {
  const client = showing([f.set(at('/n'), 2), f.add(f.append(cart, 1), 1)], {n: 1, cart: []});
  await read(client);
  assert.deepEqual(client.getData('s'), {n: 1, cart: []});
  assert.match(client.errors[0].message, /user activation/);
});

test('the names that make a page load the extended catalog are those of its formulas', async () => {
  const {FORMULA_NAMES} = await importSource('catalog/extended/formula-names.ts');
  const own = [...extendedCatalog.functions].flatMap(([name, {engine}]) => (engine ? name : []));
  assert.deepEqual([...FORMULA_NAMES].sort(), own.sort());
});

test('random formulas give what plain JavaScript gives', () => {
  // A node is its call, and a function of the data and the item that gives the same in JavaScript.
  const node = (json, run) => ({json, run});
  const finite = (number) => (Number.isFinite(number) ? number + 0 : undefined);
  const typed = (value) => (value === '' || value === undefined ? undefined : Number(value));
  const has = (value) => value !== undefined;
  // Quarters are exact in binary, so JavaScript has no noise here.
  const quarter = fc.integer({min: -40, max: 40}).map((n) => n / 4);
  const input = fc.oneof(quarter, quarter.map(String), fc.constantFrom('', undefined));
  const ARITHMETIC = {
    add: (a, b) => a + b,
    subtract: (a, b) => a - b,
    multiply: (a, b) => a * b,
    modulo: (a, b) => a % b,
  };
  const COMPARISONS = {
    lt: (a, b) => a < b,
    lte: (a, b) => a <= b,
    gt: (a, b) => a > b,
    gte: (a, b) => a >= b,
    eq: (a, b) => a === b,
    neq: (a, b) => a !== b,
  };
  const AGGREGATES = {
    sum: (values) => values.reduce((a, b) => a + b, 0),
    min: (values) => finite(Math.min(...values)),
    max: (values) => finite(Math.max(...values)),
  };
  const one = (table) => fc.constantFrom(...Object.entries(table));
  const made = (make, ...parts) => fc.tuple(...parts).map((values) => make(...values));

  const number = (depth, inItem) => {
    const leaves = [
      quarter.map((n) => node(n, () => n)),
      fc.constantFrom('x', 'y').map((key) => node(f.add(at(`/${key}`), 0), (d) => typed(d[key]))),
      ...(inItem ? [fc.constant(node(f.add(at('v'), 0), (_, item) => typed(item.v)))] : []),
    ];
    if (!depth) return fc.oneof(...leaves);
    const part = number(depth - 1, inItem);
    return fc.oneof(
      leaves.at(-1),
      made(
        ([name, run], a, b) =>
          node(f[name](a.json, b.json), (...s) => finite(run(a.run(...s), b.run(...s)))),
        one(ARITHMETIC),
        part,
        part,
      ),
      made(
        (a, b) => node(f.otherwise(a.json, b.json), (...s) => a.run(...s) ?? b.run(...s)),
        part,
        part,
      ),
      made(
        (a, b) =>
          node(f.floor(f.divide(a.json, b.json)), (...s) =>
            finite(Math.floor(a.run(...s) / b.run(...s))),
          ),
        part,
        part,
      ),
      made(
        (c, a, b) => node(f.if(c.json, a.json, b.json), (...s) => (c.run(...s) ? a : b).run(...s)),
        condition(depth - 1, inItem),
        part,
        part,
      ),
      made(
        ([name, run], items, of) =>
          node(f[name](items.json, of.json), (d, item) =>
            run(
              items
                .run(d, item)
                .map((each) => of.run(d, each))
                .filter(has),
            ),
          ),
        one(AGGREGATES),
        list(depth - 1),
        number(depth - 1, true),
      ),
    );
  };
  const condition = (depth, inItem) => {
    const part = number(depth, inItem);
    const comparison = made(
      ([name, run], a, b) => node(f[name](a.json, b.json), (...s) => run(a.run(...s), b.run(...s))),
      one(COMPARISONS),
      part,
      part,
    );
    const pair = (name, run) =>
      made(
        (a, b) => node(f[name](a.json, b.json), (...s) => run(a.run(...s), b.run(...s))),
        comparison,
        comparison,
      );
    return fc.oneof(
      comparison,
      comparison.map((c) => node(f.isFalse(c.json), (...s) => !c.run(...s))),
      pair('both', (a, b) => a && b),
      pair('either', (a, b) => a || b),
    );
  };
  const list = (depth) =>
    fc.oneof(
      fc.constant(node(at('/rows'), (d) => d.rows)),
      made(
        (where, n) =>
          node(f.take(f.filter(at('/rows'), where.json), n), (d) =>
            d.rows.filter((item) => where.run(d, item)).slice(0, n),
          ),
        condition(depth, true),
        fc.nat(5),
      ),
    );

  const world = fc.record({x: input, y: input, rows: fc.array(fc.record({v: input}))});
  fc.assert(
    fc.property(number(3, false), world, world, ({json, run}, ...worlds) => {
      const client = showing([f.formula('n')], {}, {others: [named('n', f.add(json, 0))]});
      for (const each of worlds) {
        client.push(write('/', JSON.parse(JSON.stringify(each))));
        assert.deepEqual([shown(client), client.errors], [[String(run(each) ?? DASH)], []]);
      }
    }),
    {seed: 27, numRuns: 600},
  );
});
