import fc from 'fast-check';
import assert from 'node:assert/strict';
import {test} from 'node:test';
import {codes, newClient, pushed} from '../support/client.js';
import {create, define, jsonLines, text, write} from '../support/messages.js';

const DATA = {word: 'Grüße 🌍 "q" \\ ```', list: [1, -2.5e3, null, true], empty: {}};
const messages = [create(), write('/', DATA), define([text('root', 'Hi')])];
const lines = jsonLines(messages);
const pretty = (value) => JSON.stringify(value, null, 2);
const utf16 = (source) => Buffer.from(source, 'utf16le');

const FORMS = {
  'JSON Lines': lines,
  'an array': JSON.stringify(messages),
  'a pretty array': pretty(messages),
  'an array with a message per line': `[\n${lines.trim().replaceAll('\n', ',\n')}\n]`,
  'objects back to back': messages.map(pretty).join(''),
  '{messages}': pretty({name: 'x', messages, after: 1}),
  'Server-Sent Events': `: hi\n\n${messages.map((each, id) => `event: a2ui\nid: ${id}\ndata: ${JSON.stringify(each)}\n\n`).join('')}data: [DONE]\n\n`,
  'events of several lines': `${pretty(messages).replace(/^/gm, 'data:')}\n\n`,
  'CRLF and blank lines': lines.replaceAll('\n', '\r\n\r\n'),
  'bare CR': lines.replaceAll('\n', '\r'),
  'a BOM': `\ufeff${lines}`,
  'UTF-8 bytes with a BOM': Buffer.from(`\ufeff${lines}`),
  'UTF-16LE': utf16(`\ufeff${lines}`),
  'UTF-16LE without a BOM': utf16(lines),
  'UTF-16BE': utf16(`\ufeff${lines}`).swap16(),
  'a code fence': `\`\`\`json\n${pretty(messages)}\n\`\`\``,
  'a bare fence': `\`\`\`\n${lines}\`\`\`\n`,
  tags: `<a2ui-json>${JSON.stringify(messages)}</a2ui-json>`,
};

for (const [name, input] of Object.entries(FORMS)) {
  test(`reads ${name}`, () => {
    const client = pushed(input);
    assert.deepEqual([client.getData('s'), client.errors, client.prose], [DATA, [], '']);
  });
}

const PROSE = `Here is {a form} for [you](x):\n\`\`\`json\n${lines}\`\`\`\nA sample:\n\`\`\`js\n{"version": 1}\n\`\`\`\nAnd <b>so</b>: <a2ui-json>${jsonLines([write('/n', 1)])}</a2ui-json> Done.`;

test('offers the prose around the messages, code samples included', () => {
  const client = pushed(PROSE);
  assert.deepEqual([client.getData('s', '/n'), client.errors], [1, []]);
  assert.equal(
    client.prose.replace(/\s+/g, ' '),
    'Here is {a form} for [you](x): A sample: ```js {"version": 1} ``` And <b>so</b>: Done.',
  );
});

const update = (value) =>
  `${jsonLines([create()])}{"version":"v0.9","updateDataModel":{"surfaceId":"s","value":${value}}}\n`;

const SLIPS = [
  ['{"a":[1,],}', {a: [1]}],
  ['{/* why */"a":1 // so\n}', {a: 1}],
  ['{“a”:“say "hi" or “bye””}', {a: 'say "hi" or “bye”'}],
  ['{"a":"one\ntwo"}', {a: 'one\ntwo'}],
  [`{'a':'it\\'s'}`, {a: "it's"}],
  ['{a:1}', {a: 1}],
  ['{"a":"\\d+"}', {a: '\\d+'}],
];

for (const [value, expected] of SLIPS) {
  test(`mends ${JSON.stringify(value)} with a warning`, () => {
    const client = pushed(update(value));
    assert.deepEqual(client.getData('s'), expected);
    assert.deepEqual(
      client.errors.map(({code, severity, line}) => [code, severity, line]),
      [['INPUT_MENDED', 'warning', 2]],
    );
  });
}

const whole = JSON.stringify(write('/b', {c: ['text']}));
const around = (broken) =>
  `${jsonLines([create(), write('/a', 1)])}${broken}\n${jsonLines([write('/z', 2), define([text('root', '')])])}`;

test('a line that breaks off anywhere costs only itself, and its number is given', () => {
  const cuts = Array.from({length: whole.length - 1}, (_, index) => whole.slice(0, index + 1));
  for (const broken of [...cuts, '{oops}', '{"a":1 "b":2}', '{"a":tru}', '{"a":[1}']) {
    const client = pushed(around(broken));
    assert.deepEqual(client.getData('s'), {a: 1, z: 2}, broken);
    assert.deepEqual(
      client.errors.map(({code, line}) => [code, line]),
      [['PARSE_ERROR', 3]],
      broken,
    );
  }
});

test('a broken message in a list costs only itself', () => {
  const list = [create(), write('/a', 'BAD'), write('/z', 2)];
  for (const source of [JSON.stringify(list), pretty(list)]) {
    const client = pushed(source.replace('"BAD"', '???'));
    assert.deepEqual(
      [client.getData('s'), codes(client), client.prose],
      [{z: 2}, ['PARSE_ERROR'], ''],
    );
  }
});

test('bytes in a legacy code page are reported, not guessed', () => {
  const client = pushed(Buffer.from(update('{"a":"café"}'), 'latin1'));
  assert.match(client.errors[0].message, /not valid UTF-8/);
  assert.equal(client.errors[0].line, 2);
});

test('text with no message is reported', () => {
  assert.deepEqual(codes(pushed('<html>Bad gateway</html>')), ['NO_MESSAGES']);
  assert.deepEqual(codes(pushed('\n')), []);
});

function stateAfter(chunks) {
  const client = newClient();
  for (const chunk of chunks) client.write(chunk);
  client.end();
  const surfaces = client.surfaces.map((each) => [
    each.id,
    client.getData(each.id),
    each.definitionOf('root')?.constants,
  ]);
  return {surfaces, errors: client.errors, prose: client.prose, busy: client.busy};
}

test('any chunking of any input, damaged or not, equals the whole', () => {
  const inputs = [
    ...Object.values(FORMS),
    PROSE,
    ...SLIPS.map(([value]) => update(value)),
    around(whole.slice(0, 50)),
  ];
  const damage = fc.array(fc.tuple(fc.nat(2000), fc.constantFrom(...'{}[]",\n`</\\')), {
    maxLength: 3,
  });
  const sizes = fc.array(fc.integer({min: 1, max: 40}), {minLength: 1, maxLength: 8});
  const property = fc.property(
    fc.constantFrom(...inputs),
    damage,
    sizes,
    (input, changes, steps) => {
      const bytes = Buffer.from(input);
      for (const [at, sign] of changes) bytes[at % bytes.length] = sign.charCodeAt(0);
      const chunks = [];
      for (let at = 0; at < bytes.length; at += chunks.at(-1).length) {
        chunks.push(bytes.subarray(at, at + steps[chunks.length % steps.length]));
      }
      assert.deepEqual(stateAfter(chunks), stateAfter([bytes]));
    },
  );
  fc.assert(property, {
    seed: 2,
    examples: [[FORMS['a code fence'], [[7, '"']], [1]]],
    numRuns: Number(process.env.RUNS ?? 600),
  });
});

test('any JSON value survives the parser', () => {
  const property = fc.property(fc.jsonValue({stringUnit: 'binary'}), (value) => {
    const source = pretty([create(), write('/v', value)]);
    fc.pre(!source.includes('__proto__'));
    assert.deepEqual(pushed(source).getData('s'), {v: JSON.parse(pretty(value))});
  });
  fc.assert(property, {seed: 3, numRuns: 300});
});

test('consume reads responses, streams and iterables', async () => {
  async function* objects() {
    yield* messages;
  }
  for (const source of [new Response(lines), new Response(lines).body, objects()]) {
    const client = newClient();
    await client.consume(source);
    assert.deepEqual([client.getData('s'), client.errors, client.busy], [DATA, [], false]);
  }
});

test('consume reports a failed response and a cut stream, and keeps what came', async () => {
  async function* cut() {
    yield lines + whole.slice(0, -6);
    throw new Error('connection reset');
  }
  const client = newClient();
  await client.consume(new Response('Sorry', {status: 502}));
  await client.consume(cut());
  assert.deepEqual(codes(client), ['LOAD_FAILED', 'LOAD_FAILED', 'INCOMPLETE_MESSAGE']);
  assert.match(client.errors[0].message, /HTTP 502/);
  assert.deepEqual(client.getData('s'), {...DATA, b: {c: ['tex']}});
  assert.deepEqual(client.save().unfinished[0].halfValues, ['/b/c/0']);
});

test('clear cancels a stream that is being read', async () => {
  let isCancelled = false;
  const stream = new ReadableStream({
    start: (controller) => controller.enqueue(lines),
    cancel: () => (isCancelled = true),
  });
  const client = newClient();
  const reading = client.consume(stream);
  await new Promise((resolve) => setTimeout(resolve));
  client.clear();
  await reading;
  assert.deepEqual([isCancelled, client.surfaces, client.busy], [true, [], false]);
});

test('a long message in small chunks is previewed a bounded number of times', () => {
  const client = pushed(create());
  const {data} = client.getSurface('s');
  const original = data.write.bind(data);
  let copied = 0;
  data.write = (operation, ...rest) => {
    copied += operation.value.length;
    original(operation, ...rest);
  };
  const items = Array.from({length: 50_000}, (_, index) => `item number ${index}`);
  for (const chunk of JSON.stringify(write('/items', items)).match(/.{1,20}/g)) client.write(chunk);
  assert.equal(client.getData('s', '/items').length, items.length);
  assert.ok(copied < 10 * items.length, `${copied} items were written`);
});

test('prose and new surfaces are announced in the order in which they came', () => {
  const client = newClient();
  const order = [];
  client.addEventListener('a2ui-text', ({detail}) => order.push(detail.text.trim()));
  client.addEventListener('a2ui-change', ({detail}) => order.push(detail.surfaces.length));
  client.push(`Before\n${lines}After`);
  assert.deepEqual(order, ['Before', 1, 'After']);
});
