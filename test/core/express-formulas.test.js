import {action, child, defineCatalog, defineComponent, defineFunction} from 'a2ui-elements/catalog';
import {basicCatalog} from 'a2ui-elements/core';
import {extendedCatalog} from 'a2ui-elements/extended';
import fc from 'fast-check';
import assert from 'node:assert/strict';
import {existsSync, readFileSync} from 'node:fs';
import {test} from 'node:test';
import * as z from 'zod';
import {codes, importSource, newClient} from '../support/client.js';
import {shownIn, textsIn} from '../support/resolved.js';

const {toExpress} = await importSource('protocol/express/print.ts');
const {changesOfMeaning} = await importSource('cli/changes-of-meaning.ts');

const catalogs = [extendedCatalog];
const tagged = (source) => `<a2ui>\n${source}\n</a2ui>`;
const update = (source) => tagged(`surface("default_surface", update=true)\n${source}`);
const print = (messages, keepIds) => toExpress(messages, {catalogs, keepIds});

/** A client that has read the input, and keeps its `messages`. */
function read(input, options = {catalogs}) {
  const client = Object.assign(newClient(options), {messages: []});
  client.parts.pipeline.journal.taps.add(({message}) => message && client.messages.push(message));
  client.push(input);
  return client;
}
const block = (source, options) => read(tagged(source), options);
const componentsOf = ({messages}) => messages[0].createSurface.components;
const formulasOf = (client) =>
  componentsOf(client).flatMap(({id, component}) => (component === 'Formula' ? id : []));
const outcome = (client) => [textsIn(client), client.errors.map(({message}) => message)];

const DATA = `$/a = 12; $/b = 4; $/user = {name: "Ada"}
$/rows = [{n: 1, tag: "x"}, {n: 2, tag: "y"}, {n: 6, tag: "x"}]`;

for (const [formula, expected] of [
  ['1 + 2 * 3 - 4 / 2', '5'],
  ['(1 + 2) * 3 % 5', '4'],
  ['10 -3-2', '5'],
  ['5--3', '8'],
  ['2 ^ 3 ^ 2', '512'],
  ['-2 ^ 2', '-4'],
  ['2 ** -1 * 4', '2'],
  ['$/a/$/b', '3'],
  ['$/a/($/b - 1)', '4'],
  ['$/a/ 2', '6'],
  ['$/rows/2/n', '6'],
  ['$/a\n  * 2 +\n  1', '25'],
  ['1 < 2 == 2 >= 2 ? "yes" : "no"', 'yes'],
  ['true || false && false ? 1 : 2', '1'],
  ['!$/none && $/a !== 3 ? 1 : 2', '1'],
  ['$/a === 1 ? "one" : $/a == 12 ? "twelve" : "many"', 'twelve'],
  ['$/a > 1 and $/b <> 4 or $/none ? 1 : 2', '2'],
  ['$/none ?? 3 + 4', '7'],
  ['find($/rows, $n > 1).tag', 'y'],
  ['find($/rows, $n > 9)?.tag ?? "none"', 'none'],
  ['$/user.name + " " + ($/rows.length + $/rows[1].n)', 'Ada 5'],
  ['sum([$/a * 2, {n: 1 + 1}.n])', '26'],
  ['IF($/a > 1, SUM($/rows, $n), 0) + AVG($/rows, $n)', '12'],
  ['Math.round(Math.pow(1.5, 2)) + Max(1, 7, 3)', '9'],
  ['SUM($/a, $/b, 1) + average(1, 2, 3)', '19'],
  ['length($/rows) + LEN($/user/name) + Math.sqrt($/b)', '8'],
  ['String(Number("2") + parseFloat("0.5")) + 1', '2.51'],
  ['not $/a == 1 and $/none == undefined ? TRUE : False', 'true'],
  ['daysBetween(today() - 2, today() + 7)', '9'],
  ['sum($/rows, "n") + max($/rows, "n") + count(groupBy($/rows, "tag"))', '17'],
  ['join(map(sort($/rows, $/none ?? "n", true), $n), "")', '621'],
  ['join(map($/rows, @index() + index()), "")', '024'],
  ['"Half: ${half}, ${$/a + 1}"', 'Half: 6, 13'],
  ['formatString("${/b} and ${half * 2} and ${/a / 4}")', '4 and 12 and 3'],
  ['formatString("${formatNumber(value: ${half}, decimals: 1)}")', '6.0'],
  ['"${HOME} ${1 + 1}" + r"${half}"', '${HOME} ${1 + 1}${half}'],
]) {
  test(`${JSON.stringify(formula)} gives ${expected}`, () => {
    for (const options of [{catalogs}, {}, {catalogs, environment: {expressVersion: 'v0.9'}}]) {
      const client = block(`${DATA}\nhalf = $/a / 2\nroot = Text(${formula})`, options);
      assert.deepEqual(outcome(client), [[expected], []]);
    }
  });
}

test('a name is a Formula if it computes or a formula reads it, and is otherwise pasted in', () => {
  const client = block(`${DATA}
    rate = 0.5; title = "Rows"; share = $n * rate; top = max($/rows, $n); least = max($/b, $n)
    go = [set($/a, 1), Event("go")]; parts = [Text(title), Text(top)]
    root = Column([Column(parts), List(_template($/rows, Text(share + least))), Button(Text("Go"), action=go)])`);
  assert.deepEqual(formulasOf(client), ['rate', 'top']);
  assert.deepEqual(outcome(client), [['Rows', '6', '4.5', '5', '9', 'Go'], []]);
});

test('a later block uses a name or defines it anew, also after saving and loading', () => {
  const first = block(
    `${DATA}\nrate = 2\ntotal = $/a * rate\nroot = Column([Text(total), Text(rate), more])\nmore = Text("")`,
  );
  const client = newClient({catalogs});
  client.load(first.save());
  client.push(update('rate = 3\nmore = Text(total + 1)'));
  assert.deepEqual(outcome(client), [['36', '3', '37'], []]);
  client.push(update('total = 5'));
  assert.deepEqual(outcome(client), [['5', '3', '6'], []]);
});

test('with no catalog set, a block that asks for no formulas gets none', () => {
  const source = 'price = formatNumber($/a)\n$/a = 1\nroot = Text(price)';
  assert.deepEqual([formulasOf(block(source, {})), formulasOf(block(source))], [[], ['price']]);
});

test('a path gets a starting value from a formula that reads no data, and else works as a name', () => {
  const client = block(`two = 2
    $/a = two * 3; $/form = {due: addDays("2026-12-30", 3), sum: sum(range(1, 3), $ * 2)}
    $/twice = $/a * 2; $/pair = {n: $/twice + 1}
    root = Column([Text($/twice), Text($/pair/n), Text(formatString("\${/twice}")), Text($/b)])`);
  assert.deepEqual(client.getData('default_surface'), {a: 6, form: {due: '2027-01-02', sum: 12}});
  client.push(update('$/a = 10\n$/b = $/twice + 5'));
  assert.deepEqual(outcome(client), [['20', '21', '20', '25'], []]);
  client.push(update('$/twice = 1'));
  assert.deepEqual(outcome(client), [['1', '2', '1', '6'], []]);
});

test('a template and a Table take any list', () => {
  const client = block(`${DATA}
    big = filter($/rows, $n > 1)
    root = Column([
      List(_template(big, Text($n))),
      List(_template(groupBy($/rows, $tag), List(_template(sort($items, $n, true), Text(outer($key) + "" + $n))))),
      List(_template(["p", "q"], Text($))),
      Table(take(big, 1)),
    ])`);
  assert.deepEqual(outcome(client), [['2', '6', 'x6', 'x1', 'y2', 'p', 'q'], []]);
  assert.deepEqual(shownIn(client).at(-1).props.rows, [{n: 2, tag: 'y'}]);
});

test('a choice among words, a weight and a child may depend on a formula', () => {
  const client = block(`${DATA}
    root = Row([Text("a", $/a > 1 ? "h2" : "body", weight=$/b / 2), $/a > 20 ? Text("b") : Text("c"), $/a && Text("d")])`);
  assert.deepEqual(outcome(client), [['a', 'c', 'd'], []]);
  assert.deepEqual(shownIn(client)[1].props, {text: 'a', variant: 'h2', weight: 2});
});

test('?must holds any condition', () => {
  const client = block(`${DATA}\nisLow = $/a < 5
    root = TextField("A", $/a, ?must(isLow, "Too high"), ?must($/b == 4, "No"), ?must($/a < $/b, "Below " + $/b))`);
  assert.deepEqual(
    [
      shownIn(client)[0]
        .instance.failedChecks()
        .map(({message}) => message),
      client.errors,
    ],
    [['Too high', 'Below 4'], []],
  );
});

const at = (path) => ({'@path': path});
const call = (name, args) => ({'@call': name, args});
const step = (name, args) => ({functionCall: call(name, args)});

test('a list of steps becomes one call', () => {
  const client = block(
    'root = Button(Text("Go"), action=[remove($), Event("e"), openUrl("/a")], disabled=!$/a)',
  );
  const steps = [
    step('remove', {list: at('')}),
    {event: {name: 'e'}},
    step('openUrl', {url: '/a'}),
  ];
  const [{action, disabled}] = componentsOf(client);
  assert.deepEqual(
    [action, disabled],
    [step('steps', {steps}), call('isFalse', {value: at('/a')})],
  );
});

for (const [formula, message, expected] of [
  ['summ($/rows)', /no function "summ"/, /sum, average/],
  ['MEDIAN($/rows)', /no function "MEDIAN"/, /sum, average/],
  ['round(1, 2, 3)', /too many arguments/, /^round\(x, digits\?\)$/],
  ['1 + filter($/rows)', /lacks its "where"/, /^filter\(list, where\)$/],
  ['nobody * 2', /No value is named nobody/],
  ['$/a * * 2', /"\*" stands where a value belongs/],
  ['count($/rows, $n = 1)', /write ==/],
  ['count($/rows, x => x.n)', /no arrow functions/],
  ['$/a.toFixed(2)', /no methods/],
  ['$/a/2.5', /spaces around/],
  [Array(40).fill('1').join(' + '), /at most 32/],
]) {
  test(`${formula.slice(0, 30)} costs only its own property`, () => {
    const client = block(`${DATA}\nroot = Column([ProgressBar(1, 2,\n${formula}), Text("after")])`);
    const [{line, ...error}, ...others] = client.errors;
    const {value, max, label} = shownIn(client)[1].props;
    assert.deepEqual([value, max, label, textsIn(client), others], [1, 2, '–', ['after'], []]);
    assert.equal(line, 5);
    assert.match(error.message, message);
    if (expected) assert.match(error.expected, expected);
  });
}

test('a broken condition, check or action lets nothing through', () => {
  const client = block(`root = Column([
    Text("secret", visible=nope(1)),
    TextField("A", $/a, ?must(nope(1), "m")),
    Button(Text("Go"), action=[set($/a, 1), nope()]),
    List(_template(nope(), Text("row"))),
  ])`);
  assert.deepEqual([textsIn(client), client.errors.map(({line}) => line)], [['Go'], [3, 4, 5, 6]]);
  assert.equal(shownIn(client)[1].instance.failedChecks().length, 1);
  const {action, disabled} = componentsOf(client).find(({component}) => component === 'Button');
  assert.deepEqual([action, disabled], [step('steps', {steps: []}), true]);
});

test('a choice among steps is an error, and not a button that does nothing', () => {
  const client = block('root = Button(Text("Go"), action=[$/a ? Event("a") : set($/a, 1)])');
  assert.deepEqual(outcome(client), [['Go'], ['root: A formula cannot choose among steps.']]);
});

test('a circle of names is told once, and one statement mends it', () => {
  const client = block('a = b + 1\nb = a * 2\nroot = Column([Text(a), Text("after")])');
  assert.deepEqual(
    client.errors.map(({line, message}) => [line, message]),
    [[2, 'a: It is defined by itself: a → b → a.']],
  );
  client.push(update('a = 7'));
  assert.deepEqual(textsIn(client), ['7', 'after']);
});

test('half a formula is never taken for the whole', () => {
  for (const broken of ['$/a + 1 2', '$/a +', '$/a * (1 + 2', '$/a & 1']) {
    const client = block(`${DATA}\ntotal = ${broken}\nroot = Column([Text(total), Text("after")])`);
    assert.deepEqual([textsIn(client), codes(client)], [['', 'after'], ['PARSE_ERROR']], broken);
  }
});

test('$/rate/12 is told with its line and the right form', () => {
  const client = block(
    '$/rate = 6\nroot = Column([Text(monthly),\nText($/rate/3)])\nmonthly = $/rate/12 * 2',
  );
  textsIn(client);
  return Promise.resolve().then(() =>
    assert.deepEqual(
      client.errors.map(({line, expected}) => [line, expected]),
      [
        [5, '$/rate / 12'],
        [4, '$/rate / 3'],
      ],
    ),
  );
});

test('a key of a whole list is an error, and not a sum of 0', async () => {
  const client = block(`${DATA}\nroot = Text(sum($/rows.n))`);
  assert.deepEqual(textsIn(client), ['–']);
  await client.whenSettled();
  assert.equal(client.errors[0].message, 'A list has no key "n".');
});

test('with the basic catalog alone, an operator is an error that names the cause', () => {
  for (const source of [
    'root = Text($/a * 2)',
    'x = !$/a; root = Text(x)',
    '$/a = 1 + 2',
    'root = Text("a", $/a ? "h1" : "h2")',
  ])
    assert.match(
      block(source, {catalogs: [basicCatalog]}).errors[0].message,
      /The operator ".+" needs the extended catalog/,
    );
});

test('nesting and chains without end are refused', () => {
  const many = 20_000;
  const names = Array.from({length: 3000}, (_, n) => `v${n} = v${n + 1} + $n`).join('\n');
  for (const source of [
    ...['(', '!', '- ', '2 ^ ', '1 + ', '1 ? 2 : ', 'abs(', '$/a[', '(1 + '].map(
      (each) => `root = Text(${each.repeat(many)}1)`,
    ),
    `root = Text(abs(1)${'.a'.repeat(many)})`,
    `root = Text(${'('.repeat(150)}1${`${' + 1'.repeat(150)})`.repeat(150)})`,
    `${names}\nv3000 = 1\nroot = Text(v0)`,
  ]) {
    const {errors} = block(source);
    assert.ok(errors.length, source.slice(0, 30));
    for (const {message} of errors) assert.doesNotMatch(message, /call stack/);
  }
});

test('no prefix of a reply shows a part of a formula', () => {
  const reply = tagged(`$/a = 5
$/start = 1
  + 20 * 10
$/list = [1 + 1, 30 * 2]
total = $/a * 12
  + 100
word = "a"
  + "b"
root = Column([
  Text($/a * 12), Text($/a
    * 13 ), Text(total), Text(sum($/list) * 2), Text($/start), Text($/list/1), Text(word), Text(late),
  Text(($/a + 1) * 2 >= 12 ? "yes" + "!" : "no"), Text(find([{n: 7}], true).n), Text("\${total}"),
])
late = $/a
  / 2 # half
  - 1`);
  const whole = read(reply);
  const final = new Map(shownIn(whole).map(({id, props}) => [id, props.text]));
  assert.deepEqual(outcome(whole), [
    ['60', '65', '160', '124', '201', '60', 'ab', '1.5', 'yes!', '7', '160'],
    [],
  ]);
  const early = new Set();
  for (let end = 0; end < reply.length; end++) {
    const client = newClient({catalogs});
    client.write(reply.slice(0, end));
    const {start = 201, list = []} = client.surfaces[0] ? client.getData('default_surface') : {};
    assert.deepEqual([start, list], [201, [2, 60].slice(0, list.length)], reply.slice(0, end));
    for (const ending of ['open', 'cut']) {
      for (const {id, props} of shownIn(client).filter(({props}) => props.text)) {
        assert.equal(props.text, final.get(id), `${ending}: ${reply.slice(0, end)}`);
        early.add(id);
      }
      client.end();
    }
  }
  assert.ok(early.size >= 10);
});

const lines = (text) => text.split('\n').slice(2, -1);

test('convert keeps operators and names, with the fewest parentheses', () => {
  const source = [
    'rate = 0.2',
    'net = ($/a + 1) * 2 - (3 - $/b) / -rate ^ 2 + (-2) ^ (2 ^ 3) ^ -1',
    'pick = (net > 1 ? $/a : $/b) ? !(net == 1) && ($/a || $/b) : find($/rows, $n).tag ?? -(-net)',
    '$/sum = net + $/rows.length',
    'unread = Formula(5)',
    'own = Formula($n * 2)',
    'root = Column([List(_template(filter($/rows, $n > 1), Text(own))), Text($/sum + """${net}"""), Button(Text(pick), _, [validateForm(), Event("go")], disabled=net < 0, ?must(net > 0, "No"))])',
  ];
  const client = block(source.join('\n'));
  const text = print(client.messages);
  assert.deepEqual([lines(text), client.errors], [source, []]);
  assert.deepEqual(changesOfMeaning(client.surfaces, read(text).surfaces), []);
  assert.deepEqual(changesOfMeaning(client.surfaces, read(text.replace('0.2', '0.3')).surfaces), [
    'The surface "default_surface" changes in Express: "value" of "rate" differs.',
  ]);
});

const creating = (components) => ({
  version: '1.0',
  createSurface: {surfaceId: 's', catalogId: extendedCatalog.id, components},
});

test('convert writes confirm, onSuccess and onError as steps', () => {
  const action = {
    event: {name: 'pay'},
    confirm: {title: 'Pay?', message: at('/note'), variant: 'danger'},
    onSuccess: {set: {'/receipt': '$result'}, event: {name: 'paid'}},
    onError: {set: {'/error': '$error.message'}},
  };
  const message = creating([{id: 'root', component: 'IconButton', icon: 'send', action}]);
  const text = print([message]);
  assert.deepEqual(lines(text), [
    'root = IconButton("send", _, _, [confirm("Pay?", $/note, "danger"), steps([Event("pay")], onError=set($/error, errorMessage())), set($/receipt, result()), Event("paid")])',
  ]);
  assert.deepEqual(changesOfMeaning(read(message).surfaces, read(text).surfaces), []);
});

const BINARY =
  'add subtract multiply divide modulo power eq neq gt gte lt lte both either otherwise';
const {formula} = fc.letrec((tie) => {
  const calling = (names, ...keys) =>
    fc.record({
      '@call': fc.constantFrom(...names.split(' ')),
      args: fc.record(Object.fromEntries(keys.map((key) => [key, tie('formula')]))),
    });
  return {
    formula: fc.oneof(
      {maxDepth: 3, depthSize: 'large'},
      fc.constantFrom(
        0,
        2,
        -3,
        1.5,
        1e21,
        true,
        null,
        'a',
        '${n}',
        at('/a'),
        at('/'),
        at(''),
        at('k'),
        call('formula', {name: 'n'}),
      ),
      calling(BINARY, 'a', 'b'),
      calling(BINARY, 'a', 'b'),
      calling('negate isFalse', 'value'),
      calling('if', 'condition', 'then', 'else'),
      calling('filter', 'list', 'where'),
      fc
        .tuple(tie('formula'), fc.constantFrom('k', 'length', 'a b', 0))
        .map(([value, key]) => call('get', {value, key})),
      fc.array(tie('formula'), {maxLength: 2}),
    ),
  };
});

test('any formula goes to Express and back unchanged, and needs each of its parentheses', () => {
  const byId = (client) =>
    client.messages[0]?.createSurface.components.toSorted((a, b) => a.id.localeCompare(b.id));
  fc.assert(
    fc.property(formula, formula, (named, value) => {
      const components = JSON.parse(
        JSON.stringify([
          {id: 'm', component: 'Formula', value: named},
          {id: 'n', component: 'Formula', value: 1},
          {id: 'root', component: 'Table', rows: value},
        ]),
      );
      const text = print([creating(components)]);
      assert.deepEqual(byId(read(text)), components, text);
      const open = [];
      for (const {0: mark, index} of text.matchAll(/[()]/g)) {
        const start = mark === ')' ? open.pop() : void open.push(index);
        if (start === undefined || /\w/.test(text[start - 1])) continue;
        const without = text.slice(0, start) + text.slice(start + 1, index) + text.slice(index + 1);
        assert.notDeepEqual(byId(read(without)), components, text);
      }
    }),
    {seed: 20_261_226, numRuns: 150},
  );
});

test('the example of the docs works', () => {
  const [example] = /<a2ui>\nsurface\("order"\)[^]*?<\/a2ui>/.exec(
    readFileSync('docs/express.md', 'utf8'),
  );
  assert.deepEqual(outcome(read(example)), [['2 × Tea', 'Total: €9.60', 'Order'], []]);
});

const APPS = new URL('../../../shared/apps/', import.meta.url);

/** The extended catalog, with stand-ins for a host's functions and for components of any properties. */
function standIns() {
  const value = z.unknown().optional();
  const values = (names) => Object.fromEntries(names.split(' ').map((name) => [name, value]));
  const own = (name, shape) => defineComponent({name, props: z.object(shape), render: () => ''});
  const cell = z.object({...values('key label format total'), cell: child().optional()});
  const asking = (name, args) =>
    defineFunction({name, args: z.object(values(args)), run: () => []});
  return defineCatalog({
    id: 'urn:example:app',
    extends: extendedCatalog,
    components: [
      own('Metric', values('label value format caption')),
      own('Facts', values('items')),
      own('Select', values('label value placeholder options variant')),
      own('NumberInput', values('label value min max step unit')),
      own('DateRange', values('label start end')),
      own('Chart', values('chartType data title x y format horizontal')),
      own('Steps', {
        steps: z.array(z.object({title: value, child: child()})),
        finish: action(),
        finishLabel: value,
      }),
      own('Table', {
        rows: value,
        columns: z.array(cell),
        ...values('pageSize selected exportable empty'),
        rowActions: z.array(z.object({label: value, action: action()})).optional(),
      }),
    ],
    functions: [
      asking('expenses', 'from to'),
      ...['invoices', 'approveExpenses', 'payInvoices'].map((name) => asking(name, 'ids')),
    ],
  });
}

test(
  'replies that a model wrote compile, and come through convert',
  {skip: !existsSync(APPS)},
  () => {
    const options = {catalogs: [standIns()]};
    for (const names of 'todo mortgage laptops ticket invoices expense-report expenses+expenses-edit'.split(
      ' ',
    )) {
      const replies = names
        .split('+')
        .map((name) => readFileSync(new URL(`${name}.txt`, APPS), 'utf8'));
      // TextField has no such variant, which has nothing to do with formulas.
      const client = read(replies.join('\n').replace(', variant="date"', ''), options);
      assert.ok(shownIn(client).length > 3);
      const back = read(toExpress(client.messages, options), options);
      assert.deepEqual(
        [client.errors, back.errors, changesOfMeaning(client.surfaces, back.surfaces)],
        [[], [], []],
        names,
      );
    }
  },
);
