import {defineCatalog, toCapabilities, toJsonSchema, toPrompt} from 'a2ui-elements/catalog';
import {basicCatalog} from 'a2ui-elements/core';
import {defineQuery} from 'a2ui-elements/data';
import {extendedCatalog} from 'a2ui-elements/extended';
import {countTokens} from 'gpt-tokenizer/encoding/o200k_base';
import assert from 'node:assert/strict';
import {execFileSync} from 'node:child_process';
import {test} from 'node:test';
import {catalog} from '../support/app-catalog.js';
import {assertValidReply} from '../support/schemas.js';

const SYNTAXES = ['json', 'express'];
const STATUS = '"open"|"approved"|"rejected"';
const ROWS = `[{id, employee, category, date: date, amount: number, status: ${STATUS}}]`;
const LINES = [
  `- query expenses(status?: ${STATUS}, from?: date, to?: date): ${ROWS} Expense claims, in EUR.`,
  '- query invoices(): {total: number, page: [{id, vendor?: {name}, due: date}]} Bills from vendors.',
  '- query teams(text?: string): [{code}] The first 50 that match.',
  '- mutation approve(ids: [string]): {approved: number}',
  '- mutation pay(ids: [string]) Pays invoices.',
];

test('a prompt lists each query and mutation once, with its arguments and result', () => {
  for (const syntax of SYNTAXES) {
    const prompt = toPrompt(catalog, {syntax});
    for (const line of LINES) assert.ok(prompt.split('\n').includes(line), line);
    assert.equal(prompt.match(/\bexpenses\(/g).length, 1);
    assert.equal(prompt.match(/\brefresh\(/g).length, 1);
  }
});

test('a date in a JSON Schema is taught as a date', () => {
  const args = {type: 'object', properties: {day: {type: 'string', format: 'date'}}};
  const functions = [defineQuery({name: 'rooms', args, run: () => []})];
  const prompt = toPrompt(defineCatalog({extends: basicCatalog, functions}), {syntax: 'express'});
  assert.match(prompt, /^- query rooms\(day\?: date\)/m);
});

test('a prompt teaches only the kinds and the steps that are on offer', () => {
  for (const syntax of SYNTAXES) {
    assert.doesNotMatch(toPrompt(extendedCatalog, {syntax}), /refresh\(|mutation|app's data/);
    const policy = {functions: {deny: ['approve', 'pay', 'book']}};
    assert.doesNotMatch(toPrompt(catalog, {syntax, policy}), /mutation/);
    const functions = ['expenses', 'pay'].map((name) => catalog.functions.get(name));
    const basic = toPrompt(defineCatalog({extends: basicCatalog, functions}), {syntax});
    assert.ok(basic.includes(LINES[0]));
    assert.doesNotMatch(basic, /refresh\(|keep it with/);
  }
});

test('the Express prompt with seven of them is under 4,500 tokens', (t) => {
  const environment = {upload: true, artifacts: true, renderers: {stars: true}};
  const options = {syntax: 'express', environment, date: '2026-03-15', locale: 'en-GB'};
  const tokens = countTokens(toPrompt(catalog, options));
  t.diagnostic(`${tokens} tokens`);
  assert.ok(tokens < 4500, `${tokens} tokens`);
});

test('the exported catalog describes them, and is valid by the official schema', () => {
  const json = toJsonSchema(catalog);
  assertValidReply('catalog', json);
  const {expenses, approve} = json.functions;
  const description = `A query: it reads the app's data, as a value. Gives ${ROWS}. Expense claims, in EUR.`;
  assert.equal(expenses.description, description);
  assert.equal(expenses.returnType, 'array');
  assert.match(approve.description, /^A mutation: .* Gives \{approved: number\}\.$/);
  assert.equal(approve.requiresUserActivation, true);
  const {a2uiClientCapabilities} = toCapabilities([catalog], {version: 'v0.9', inline: true});
  const [{functions}] = a2uiClientCapabilities['v0.9'].inlineCatalogs;
  assert.equal(functions.find(({name}) => name === 'expenses').description, description);
});

test('a2ui prompt takes a catalog module with queries', () => {
  const flags = ['--catalog', 'test/support/app-catalog.js', '--syntax', 'express'];
  const prompt = execFileSync('node', ['dist/lib/cli.js', 'prompt', ...flags], {encoding: 'utf8'});
  for (const line of LINES) assert.ok(prompt.includes(line), line);
});
