import {basicCatalog} from 'a2ui-elements/core';
import fc from 'fast-check';
import assert from 'node:assert/strict';
import {test} from 'node:test';
import {importSource, newClient, pushed} from '../support/client.js';
import {examples, expressExamples} from '../support/examples.js';
import {CATALOGS} from '../support/messages.js';
import {shownIn} from '../support/resolved.js';

const {toExpress} = await importSource('protocol/express/print.ts');
const print = (messages, keepIds) => toExpress(messages, {catalogs: [basicCatalog], keepIds});
const SEED = {seed: 20_261_223};

/** What a client shows, without the ids. */
const lookOf = (client) =>
  client.surfaces.map(({id, version}) => [
    version,
    client.getData(id),
    shownIn(client, id).map(({type, props: {action: _action, ...props}, instance}) => [
      type,
      props,
      instance.failedChecks().length,
    ]),
  ]);
const withoutIds = (look) =>
  JSON.parse(
    JSON.stringify(look, (key, value) =>
      /^(child|children|trigger|content)$/.test(key) ? undefined : value,
    ),
  );

function streamed(text, sizes) {
  const client = newClient();
  for (let [at, step] = [0, 0]; at < text.length; step++)
    client.write(text.slice(at, (at += sizes[step % sizes.length])));
  client.end();
  return client;
}

/** Saved state lists components as they were first named, which a preview can change. */
const stateOf = (client) =>
  JSON.parse(JSON.stringify(client.save()), (key, value) =>
    key === 'components' ? value.toSorted((a, b) => a.id.localeCompare(b.id)) : value,
  );

const flat = examples.filter(
  ({version, name}) => version !== 'v0_8' && !name.includes('37_native'),
);

test('every v0.9 and v1.0 example shows the same after a trip through Express', () => {
  for (const {name, messages} of flat) {
    const [direct, back] = [pushed(messages), pushed(print(messages))];
    assert.deepEqual(withoutIds(lookOf(back)), withoutIds(lookOf(direct)), name);
    assert.deepEqual(
      back.errors.filter(({severity}) => severity === 'error'),
      [],
      name,
    );
  }
});

for (const {name, text, twin} of expressExamples) {
  test(`${name} shows what its JSON twin shows, whole and token by token`, () => {
    const expected = withoutIds(lookOf(pushed(twin)));
    for (const client of [pushed(text), streamed(`<a2ui>\n${text}</a2ui>`, [4, 3, 5])]) {
      // Three of them name other icons than their twins do.
      const same = (look) =>
        /^(07|16|27)/.test(name)
          ? look.map(([, , shown]) => shown.filter(([type]) => type !== 'Icon'))
          : look;
      assert.deepEqual(same(withoutIds(lookOf(client))), same(expected));
      assert.deepEqual(
        client.errors.filter(({severity}) => severity === 'error'),
        [],
      );
    }
  });
}

const words = fc.string({
  unit: fc.constantFrom(...'a "\\\n\t\r$#/*-<>=(),é語😀', '</a2ui>', '"""'),
  maxLength: 12,
});
const pointer = fc.constantFrom('/a', '/a/0/b', 'name', '');
const bound = pointer.map((path) => ({'@path': path}));
const dynamic = fc.oneof(
  words,
  bound,
  fc.record({
    '@call': fc.constant('formatNumber'),
    args: fc.record({value: bound, decimals: fc.nat(3)}, {requiredKeys: ['value']}),
  }),
);
const checks = fc.array(
  fc.record({
    condition: fc.oneof(
      fc.record({
        '@call': fc.constant('length'),
        args: fc.record(
          {value: dynamic, min: fc.nat(9), max: fc.nat(9)},
          {requiredKeys: ['value']},
        ),
      }),
      fc.record({
        '@call': fc.constant('regex'),
        args: fc.record({value: bound, pattern: fc.constant('^\\d+$')}),
      }),
      bound,
    ),
    message: words,
  }),
  {minLength: 1, maxLength: 2},
);
const leaf = fc.oneof(
  fc.record(
    {
      component: fc.constant('Text'),
      text: dynamic,
      variant: fc.constant('caption'),
      weight: fc.double({min: 0, max: 1e21, noNaN: true}),
    },
    {requiredKeys: ['component', 'text']},
  ),
  fc.record(
    {
      component: fc.constant('TextField'),
      label: dynamic,
      value: bound,
      variant: fc.constant('obscured'),
      checks,
    },
    {requiredKeys: ['component', 'label']},
  ),
  fc.record({
    component: fc.constant('Button'),
    child: fc.constant('c0'),
    action: fc.record({
      event: fc.record(
        {
          name: words,
          context: fc.dictionary(words, dynamic, {minKeys: 1, maxKeys: 2}),
          userMessage: dynamic,
        },
        {requiredKeys: ['name']},
      ),
    }),
  }),
);
const plain = (value) => JSON.parse(JSON.stringify(value));

test('messages go to Express and back unchanged, however the text is cut', () => {
  const data = fc
    .dictionary(words, fc.jsonValue({maxDepth: 2}), {maxKeys: 3})
    .filter((each) => !JSON.stringify(each).includes('__proto__'));
  const cuts = fc.array(fc.integer({min: 1, max: 40}), {minLength: 1, maxLength: 5});
  fc.assert(
    fc.property(
      fc.array(leaf, {minLength: 1, maxLength: 4}),
      data,
      cuts,
      (leaves, dataModel, sizes) => {
        const components = leaves.map((each, at) => ({id: `c${at}`, ...each}));
        components.unshift({
          id: 'root',
          component: 'Column',
          children: components.map(({id}) => id),
        });
        const message = plain({
          version: '1.0',
          createSurface: {surfaceId: 's', catalogId: CATALOGS['1.0'], components, dataModel},
        });
        const text = print([message], true);
        assert.deepEqual(pushed(text).save(), pushed(message).save());
        assert.deepEqual(streamed(text, sizes).save(), pushed(message).save());
      },
    ),
    {...SEED, numRuns: 200},
  );
});

test('damaged Express never throws, gives the same in any pieces, and is never blank in silence', () => {
  const texts = flat.slice(-20).map(({messages}, at) => print(messages, at % 2 === 0));
  const scraps = fc.constantFrom(
    '',
    ...'()[]{}",=?$_\n#;`\\',
    '"""',
    '/*',
    'r"',
    '</a2ui>',
    '<a2ui>',
    'root',
    '1e',
    '\nx = ',
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(6), scraps), {minLength: 1, maxLength: 4});
  fc.assert(
    fc.property(
      fc.constantFrom(...texts),
      edits,
      fc.integer({min: 7, max: 60}),
      (whole, changes, size) => {
        const text = changes.reduce(
          (so, [at, cut, scrap]) =>
            so.slice(0, at % so.length) + scrap + so.slice((at % so.length) + cut),
          whole,
        );
        const [once, pieces] = [streamed(text, [text.length]), streamed(text, [size, 1])];
        const told = ({errors}) =>
          errors.filter(({line}) => line).map(({code, line}) => [code, line]);
        assert.deepEqual(
          [stateOf(pieces), pieces.prose, told(pieces)],
          [stateOf(once), once.prose, told(once)],
        );
        assert.ok(once.errors.length || shownIn(once).length);
        assert.deepEqual(
          once.errors.filter(({message}) => /undefined|is not a function|call stack/.test(message)),
          [],
        );
      },
    ),
    {...SEED, numRuns: 300},
  );
});
