import fc from 'fast-check';
import assert from 'node:assert/strict';
import {readFileSync} from 'node:fs';
import {test} from 'node:test';
import {codes, newClient, pushed} from '../support/client.js';
import {examples} from '../support/examples.js';
import {
  call,
  column,
  component,
  create,
  define,
  jsonLines,
  oldSurface,
  remove,
  surface,
  text,
  write,
} from '../support/messages.js';
import {mutated} from '../support/mutations.js';
import {assertValidReply} from '../support/schemas.js';

for (const [faulty, code, path, suggestion] of [
  [component('x', 'Buton'), 'UNKNOWN_COMPONENT_TYPE', '/component', 'Button'],
  [text('x', 'a', {varient: 'h1'}), 'VALIDATION_FAILED', '/varient', 'variant'],
  [text('x', 'a', {variant: 'captoin'}), 'VALIDATION_FAILED', '/variant', 'caption'],
  [text('x', call('formatNumbr', {value: 1})), 'EXPRESSION_ERROR', '/text/call', 'formatNumber'],
  [
    text('x', call('formatNumber', {value: 1, decimal: 1})),
    'VALIDATION_FAILED',
    '/text/args/decimal',
    'decimals',
  ],
  [
    text('x', call('formatString', {value: '${nott(value: true)}'})),
    'EXPRESSION_ERROR',
    '/text/args/value',
    'not',
  ],
  [text('x', call('formatString', {value: '${/a'})), 'EXPRESSION_ERROR', '/text/args/value'],
  [component('x', 'Icon', {name: 'serch'}), 'VALIDATION_FAILED', '/name', 'search'],
  [component('x', 'Text'), 'VALIDATION_FAILED', '/text'],
  [component('x', 'Image', {url: 'javascript:alert(1)'}), 'UNSAFE_URL', '/url'],
  [column('x', ['a', {component: 'Text'}]), 'VALIDATION_FAILED', '/children/1'],
]) {
  test(`${JSON.stringify(faulty)} is reported with its place`, () => {
    const {errors} = pushed(surface([text('root', 'Fine'), faulty]));
    assert.deepEqual(
      errors.map((error) => [
        error.code,
        error.surfaceId,
        error.componentId,
        error.path,
        error.suggestion,
      ]),
      [[code, 's', 'x', `/components/1${path}`, suggestion]],
    );
    assert.ok(errors[0].expected);
  });
}

test('what has a plain meaning is accepted with a warning', () => {
  const client = pushed([
    {createSurface: {surfaceId: 's', catalogId: 'urn:other'}},
    define([
      component('root', 'slider', {value: '3', Max: 9, label: {literalString: 'Heat'}}),
      {id: 'old', component: {Column: {children: {explicitList: ['root']}}}},
    ]),
  ]);
  assert.deepEqual([...new Set(client.errors.map((error) => error.severity))], ['warning']);
  assert.deepEqual(client.getSurface('s').definitionOf('root').constants, {
    label: 'Heat',
    min: 0,
    max: 9,
    value: 3,
  });
});

test('surfaces follow the lifecycle of the protocol', () => {
  assert.deepEqual(codes(pushed(write('/a', 1))), ['INTEGRITY_ERROR']);
  assert.deepEqual(codes(pushed(remove())), []);
  const twice = pushed([create(), write('/a', 1), create()]);
  assert.deepEqual([codes(twice), twice.getData('s')], [['INTEGRITY_ERROR'], {a: 1}]);
  const again = pushed([create(), write('/a', 1), remove(), create()]);
  assert.deepEqual([codes(again), again.getData('s')], [[], {}]);
});

test('every spelling of a version and of the basic catalog is taken silently', () => {
  for (const version of ['v0.9', '0.9', 'v0.9.1', '1.0', 'v1.0']) {
    for (const path of [
      'v0_9/basic_catalog',
      'v0_9_1/catalogs/basic/catalog',
      'v0_8/standard_catalog_definition',
    ]) {
      const client = pushed(
        create({catalogId: `https://a2ui.org/specification/${path}.json`}, version),
      );
      assert.deepEqual([client.errors, client.surfaces.length], [[], 1]);
    }
  }
});

test('end() reports a cut-off message, a missing root and dangling children, once each', () => {
  const client = newClient();
  client.write(
    jsonLines([create({surfaceId: 'empty'}), ...surface([column('root', ['gone', 'gone'])])]),
  );
  client.write('{"version":"v0.9","upd');
  assert.deepEqual([client.errors, client.busy], [[], true]);
  client.end();
  client.end();
  assert.deepEqual(codes(client), ['INCOMPLETE_MESSAGE', 'MISSING_ROOT', 'MISSING_CHILD']);
  assert.equal(client.busy, false);
});

test('errors convert to valid messages in the version of their surface', () => {
  const faults = [text('root', 'a', {variant: 'x'}), component('y', 'Nope')];
  for (const [version, messages] of [
    ['v0_8', oldSurface({root: {Text: {}}, y: {Nope: {}}})],
    ['v0_9', surface(faults)],
    ['v1_0', surface(faults, {}, '1.0')],
  ]) {
    const client = pushed(`${jsonLines(messages)}{oops}\n{"nothing":1}`);
    assert.equal(client.errors.length, 4);
    for (const error of client.errors) assertValidReply(version, client.toErrorMessage(error));
  }
});

test('nothing that is pushed throws', () => {
  const loop = {};
  loop.version = loop;
  const hostile = {
    get version() {
      throw new Error('no');
    },
  };
  for (const input of [
    undefined,
    null,
    7,
    true,
    [null],
    {},
    loop,
    hostile,
    {createSurface: null},
    {messages: 3},
  ]) {
    assert.equal(pushed(input).errors.at(-1).severity, 'error');
  }
});

test('mutated official examples never throw, and fail only in known ways', () => {
  const property = fc.property(mutated(examples), (messages) => {
    const client = pushed(messages);
    client.end();
    for (const error of client.errors)
      assert.doesNotMatch(
        error.message,
        /is not (a function|iterable)|Cannot (read|convert)|call stack/,
      );
  });
  fc.assert(property, {
    seed: 4,
    examples: [[oldSurface({root: {Button: {primary: {toString: 1}}}})]],
    numRuns: Number(process.env.RUNS ?? 1500),
  });
});

test('the page of error codes lists every code', () => {
  const source = /type ErrorCode =([^;]+)/.exec(readFileSync('src/common/errors.ts', 'utf8'))[1];
  const documented = readFileSync('docs/errors.md', 'utf8').match(/(?<=^\| `)[A-Z_]+/gm);
  assert.deepEqual(documented.sort(), source.match(/[A-Z_]+/g).sort());
});
