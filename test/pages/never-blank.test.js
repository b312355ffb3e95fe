import fc from 'fast-check';
import assert from 'node:assert/strict';
import {after, test} from 'node:test';
import {examples} from '../support/examples.js';
import {
  column,
  component,
  create,
  define,
  jsonLines,
  oldSurface,
  surface,
  text,
} from '../support/messages.js';
import {startSite} from '../support/site.js';

const site = await startSite();
after(() => site.close());

const list = (path) => component('root', 'List', {children: {componentId: 'row', path}});

// Small surfaces, where one fault can take all that there is to see.
const SMALL = [
  surface([text('root', {path: '/a/b'})], {a: {b: 'Hi'}}),
  surface([list('/rows'), text('row', {path: 'name'})], {rows: [{name: 'Tern'}]}),
  surface(
    [column('root', ['a']), text('a', {'@call': 'formatString', args: {value: '${/a}'}})],
    {a: 'Hi'},
    '1.0',
  ),
  [
    create(),
    define([component('root', 'Tabs', {tabs: [{title: 'A', child: 'a'}]}), text('a', 'Hi')]),
  ],
  oldSurface({root: {Text: {text: {path: '/a'}}}}, [{key: 'a', valueString: 'Hi'}]),
].map(jsonLines);

const TOKEN = /"(?:[^"\\]|\\.)*"|\[[^[\]]*\]|\{[^{}]*\}|./gs;
const STAND_INS = ['', 'null', '""', '[]', '{}', '0', 'false', '"x"', '"/x"', '"root"'];

const damaged = fc
  .tuple(
    fc.oneof(
      {arbitrary: fc.constantFrom(...SMALL), weight: 9},
      fc.constantFrom(...examples.map(({messages}) => jsonLines(messages))),
    ),
    fc.array(fc.tuple(fc.nat(), fc.boolean(), fc.constantFrom(...STAND_INS)), {
      minLength: 1,
      maxLength: 2,
    }),
  )
  .map(([whole, edits]) =>
    edits.reduce((input, [place, stringsOnly, standIn]) => {
      const tokens = [...input.matchAll(stringsOnly ? /"[^"]*"/g : TOKEN)].filter(
        ([token]) => token.length > 1,
      );
      const {index, 0: token} = tokens[place % tokens.length];
      return input.slice(0, index) + standIn + input.slice(index + token.length);
    }, whole),
  );

test('no input leaves a view blank with no error', async () => {
  const page = await site.open(undefined, {images: true});
  const inputs = fc.sample(damaged, {seed: 1, numRuns: Number(process.env.RUNS ?? 1500)});
  const silent = await page.evaluate(async (inputs) => {
    const {findAll, textOf} = await import('/test/support/flat-tree.js');
    const view = document.querySelector('a2ui-view');
    const found = [];
    let errors = 0;
    const isSilent = () =>
      !errors &&
      !textOf(view) &&
      !findAll(view, 'input, button, svg, img, hr, video, audio').length;
    view.policy = {limits: {agentCallMs: 1}};
    view.addEventListener('a2ui-error', ({detail}) => detail && errors++);
    for (const input of inputs) {
      view.clear();
      errors = 0;
      await view.consume(new Response(input));
      await view.whenSettled();
      // An unknown function is the agent's, and fails only when it has not answered.
      for (let waits = 0; waits < 20 && isSilent(); waits++)
        await new Promise((resolve) => setTimeout(resolve, 10));
      if (isSilent()) found.push(input);
    }
    return found;
  }, inputs);
  assert.deepEqual([[...new Set(silent)].slice(0, 8), page.errors], [[], []]);
});
