import assert from 'node:assert/strict';
import {existsSync, readFileSync} from 'node:fs';
import {test} from 'node:test';
import * as z from 'zod';
import {defineCatalog, defineFunction} from '../../dist/lib/catalog.js';
import {basicCatalog} from '../../dist/lib/core.js';
import {extendedCatalog} from '../../dist/lib/extended.js';
import {checkReply} from '../../dist/lib/server.js';
import {block} from '../support/route.js';

const codes = (text, options) => checkReply(text, options).errors.map(({code}) => code);

test('prose is valid, also with JSON or a code sample in it', () => {
  for (const text of ['Hello.', 'Use {"a": 1} or\n```js\nx = f(1)\n```'])
    assert.deepEqual(checkReply(text), {valid: true, errors: [], warnings: []});
});

test('a missing root, a missing child and a cut block are errors', () => {
  assert.deepEqual(codes(block('a = Text("A")')), ['MISSING_ROOT']);
  assert.deepEqual(codes('{"version":"1.0","createSurface":{"surfaceId":"s"}}'), ['MISSING_ROOT']);
  assert.deepEqual(codes(block('root = Column([a])')), ['MISSING_CHILD']);
  assert.deepEqual(codes('<a2ui>\nroot = Text("A")\n'), ['INCOMPLETE_MESSAGE']);
});

test('the catalog decides what is known', () => {
  const text = block('root = Badge("New")');
  assert.equal(checkReply(text).valid, true);
  assert.equal(checkReply(text, {catalog: basicCatalog}).valid, false);
});

test('an update that names nothing on screen is an error with a hint', () => {
  const chart = 'Chart("bar", [{x: "a", y: 1}], x="x", y="y")';
  const update = block('surface("s", update=true)', `chart = ${chart}`);
  const after = (...lines) =>
    checkReply(update, {earlier: [block('surface("s")', ...lines)]}).errors;
  assert.deepEqual(after('root = Column([chart])', `chart = ${chart}`), []);
  assert.match(
    after(`root = Card(${chart})`)[0].message,
    /"chart" names nothing on screen.*inside root/,
  );
  assert.match(after('root = Card(sales)', `sales = ${chart}`)[0].message, /is named sales/);
  assert.match(after('root = Text("A")')[0].message, /Write its parent again/);
  assert.deepEqual(codes(`${block('surface("s")', `root = Card(${chart})`)}\n${update}`), [
    'INTEGRITY_ERROR',
  ]);
});

test('an update may add parts, and a first reply may have one to spare', () => {
  const earlier = [
    block('surface("s")', 'root = Column([list])', 'list = Column([])', 'spare = Text("S")'),
  ];
  assert.equal(checkReply(earlier[0]).valid, true);
  const update = block('surface("s", update=true)', 'list = Column([a])', 'a = Text("A")');
  assert.deepEqual(codes(update, {earlier}), []);
});

test("the host's own functions do not run", () => {
  let runs = 0;
  const shout = defineFunction({
    name: 'shout',
    args: z.object({text: z.string()}),
    run: () => runs++,
  });
  const catalog = defineCatalog({id: 'own', extends: basicCatalog, functions: [shout]});
  assert.deepEqual(codes(block('root = Text(shout("a"))'), {catalog}), []);
  assert.equal(runs, 0);
});

const APPS = '../shared/apps';

test('the shared replies that need no host are valid', {skip: !existsSync(APPS)}, () => {
  const catalog = defineCatalog({id: 'urn:example:app', extends: extendedCatalog});
  for (const name of ['expense-report', 'laptops', 'mortgage', 'plain-invoices', 'todo'])
    assert.deepEqual(
      checkReply(readFileSync(`${APPS}/${name}.txt`, 'utf8'), {catalog}).errors,
      [],
      name,
    );
});
