import {defineCatalog, defineFunction, toCapabilities, toPrompt} from 'a2ui-elements/catalog';
import {basicCatalog} from 'a2ui-elements/core';
import {extendedCatalog} from 'a2ui-elements/extended';
import {countTokens} from 'gpt-tokenizer/encoding/o200k_base';
import assert from 'node:assert/strict';
import {execFileSync, spawnSync} from 'node:child_process';
import {readFileSync} from 'node:fs';
import {test} from 'node:test';
import * as z from 'zod/mini';
import {pushed} from '../support/client.js';
import {positionsIn} from '../support/positions.js';

const SYNTAXES = ['json', 'express'];
const ALIASES = ['Heading', 'RichText', 'Container', 'Center', 'Expanded', 'Wrap', 'Spacer'];
const NEEDY = ['FileUpload', 'Artifact', 'Custom'];
const ALL_ON = {upload: true, artifacts: true, renderers: {stars: true}};

const express = (catalog, options) => toPrompt(catalog, {syntax: 'express', ...options});
const offers = (prompt, name) => new RegExp(`^- ${name}( \\{|\\()`, 'm').test(prompt);
const offered = (prompt, names) => names.filter((name) => offers(prompt, name));
const callOf = (prompt, name) =>
  new RegExp(`(?:^- |\\), )${name}\\(([^)]*)\\)`, 'm').exec(prompt.split('## Examples')[0])?.[1];
const narrowed = (options) => defineCatalog({extends: extendedCatalog, ...options});

test('with everything on, the Express prompt leaves 350 of 4,500 tokens for the host', () => {
  const prompt = express(extendedCatalog, {
    environment: ALL_ON,
    date: '2026-03-15',
    locale: 'en-GB',
  });
  assert.ok(countTokens(prompt) <= 4150, `${countTokens(prompt)} tokens`);
});

test('a released component keeps its positions, so that `weight` after them does too', () => {
  const released = JSON.parse(readFileSync('test/core/released-positions.json', 'utf8'));
  const now = positionsIn(express(extendedCatalog, {environment: ALL_ON}));
  for (const [name, positions] of Object.entries(released))
    assert.equal(now[name], positions, name);
});

test('a component that needs the host is offered only where it works', () => {
  for (const syntax of SYNTAXES) {
    const withEnvironment = (environment) => toPrompt(extendedCatalog, {syntax, environment});
    for (const [environment, names] of [
      [undefined, []],
      [{artifacts: false, renderers: {}}, []],
      [{upload: async () => 'id'}, ['FileUpload']],
      [{artifacts: true}, ['Artifact']],
      [ALL_ON, NEEDY],
    ])
      assert.deepEqual(offered(withEnvironment(environment), NEEDY), names);
    assert.match(withEnvironment(ALL_ON), /^- Custom.* Its keys: "stars"\.$/m);
    const replaced = narrowed({replace: {FileUpload: {render: () => ''}}});
    assert.deepEqual(offered(toPrompt(replaced, {syntax}), NEEDY), ['FileUpload']);
  }
});

test('inline capabilities lack what is off in the environment that they are given', () => {
  const inlined = (environment) => {
    const {a2uiRendererCapabilities} = toCapabilities([extendedCatalog], {
      inline: true,
      environment,
    });
    const [{components}] = a2uiRendererCapabilities['1.0'].inlineCatalogs;
    return NEEDY.filter((name) => name in components);
  };
  assert.deepEqual([undefined, {}, {artifacts: true}].map(inlined), [NEEDY, [], ['Artifact']]);
});

test('every other component is offered, but no alias, and Formula only in JSON', () => {
  const names = [...extendedCatalog.components.keys()];
  const missing = (syntax) =>
    names.filter((name) => !offers(toPrompt(extendedCatalog, {syntax, environment: ALL_ON}), name));
  assert.deepEqual(missing('json'), ALIASES);
  assert.deepEqual(missing('express'), ['Formula', ...ALIASES]);
  assert.deepEqual(offered(express(narrowed({only: ['Heading']})), ALIASES), ['Heading']);
});

test("each function is taught with the catalog's own arguments, and operators not by name in Express", () => {
  const [json, short] = SYNTAXES.map((syntax) => toPrompt(extendedCatalog, {syntax}));
  const unnamed = [];
  for (const [name, {args}] of extendedCatalog.functions) {
    // It is taught with the queries.
    if (name === 'refresh') continue;
    const keys = Object.keys(args.shape);
    const taught = callOf(json, name).match(/\w+(?=\*?\??(:|,|$))(?<!: \w+)/g) ?? [];
    assert.deepEqual(taught, name === 'confirm' ? keys.slice(0, 2) : keys, name);
    if (callOf(short, name) === undefined) unnamed.push(name);
  }
  const expected = `formatString and or not eq neq gt gte lt lte add subtract multiply divide modulo power negate both either
    isFalse otherwise if get formula steps errorMessage`;
  assert.deepEqual(unnamed.sort(), expected.split(/\s+/).sort());
});

test('the basic catalog alone gets no formulas, and is told what inputs store and what an event costs', () => {
  for (const syntax of SYNTAXES) {
    const prompt = toPrompt(basicCatalog, {syntax});
    assert.doesNotMatch(prompt, /formula|sum\(|append\(|disabled/i);
    for (const pattern of [
      /costs a turn/,
      /^- TextField.*stores text/m,
      /^- ChoicePicker.*stores a list/m,
      /^- Slider.*a count/m,
    ])
      assert.match(prompt, pattern);
  }
  assert.doesNotMatch(express(basicCatalog, {version: 'v0.9'}), /steps/);
});

test('what a catalog lacks or the policy refuses is neither taught nor in an example', () => {
  const policy = {components: {deny: ['Slider']}, functions: {deny: ['sum', 'power']}};
  for (const prompt of [
    express(narrowed({without: ['Slider', 'sum', 'power']})),
    express(extendedCatalog, {policy}),
  ]) {
    assert.doesNotMatch(prompt, /Slider\(|sum\(|\^/);
    assert.equal(callOf(prompt, 'average'), 'list, of*?');
  }
  assert.doesNotMatch(express(narrowed({without: ['Formula']})), /name = formula|total =/);
});

test("a host's function is described as its own, even under the name of one of ours", () => {
  const args = z.object({query: z.string()});
  const functions = [
    defineFunction({name: 'search', description: 'Asks the shop.', args, run: () => []}),
  ];
  const lines = express(narrowed({functions})).match(/^- search.*/gm);
  assert.deepEqual(lines, ['- search(query: string) Asks the shop.']);
});

test('the date and the locale are told if given, and refused if they are none', () => {
  for (const syntax of SYNTAXES) {
    const opening = (options) =>
      toPrompt(basicCatalog, {syntax, ...options})
        .split('\n')[0]
        .split('your reply.')[1];
    assert.equal(opening({}), '');
    assert.equal(
      opening({date: '2026-03-15', locale: 'de-ch'}),
      " Today is Sunday, 2026-03-15. The user's locale is de-CH.",
    );
    assert.equal(opening({date: new Date(2024, 1, 29, 23, 59)}), ' Today is Thursday, 2024-02-29.');
    for (const date of ['2026-02-30', 'soon', new Date(NaN)])
      assert.throws(() => opening({date}), /is not a date/);
    assert.throws(() => opening({locale: 'en-US,en;q=0.9'}), /is not a locale/);
  }
});

test('the examples of the extended catalog are accepted in each syntax and version', () => {
  for (const syntax of SYNTAXES)
    for (const version of ['1.0', 'v0.9']) {
      const [, examples] = toPrompt(extendedCatalog, {syntax, version}).split('## Examples');
      const client = pushed(examples, {
        catalogs: [extendedCatalog],
        environment: {expressVersion: version},
      });
      client.end();
      assert.deepEqual(client.errors, []);
      assert.deepEqual(
        client.surfaces.map(({id}) => id),
        syntax === 'json' ? ['example', 'stock'] : ['trip'],
      );
    }
});

test('the command takes the environment, the date and the locale', () => {
  const args = (line) => ['dist/lib/cli.js', ...line.split(' '), '--catalog', 'extended'];
  const run = (line, input) =>
    execFileSync(process.execPath, args(line), {input, encoding: 'utf8'});
  assert.equal(
    run(
      'prompt --syntax express --environment - --date 2026-03-15 --locale en-GB',
      JSON.stringify(ALL_ON),
    ),
    express(extendedCatalog, {environment: ALL_ON, date: '2026-03-15', locale: 'en-GB'}),
  );
  assert.match(run('prompt --date today'), /Today is \w+day, \d{4}-/);
  const {components} = JSON.parse(run('catalog --environment -', '{"upload": true}'));
  assert.deepEqual(
    NEEDY.filter((name) => name in components),
    ['FileUpload'],
  );
  const {status, stderr} = spawnSync(process.execPath, args('prompt --environment -'), {
    input: '[]',
    encoding: 'utf8',
  });
  assert.equal(status, 2);
  assert.match(stderr, /is no environment: It must be an object/);
});
