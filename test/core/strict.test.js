import {basicCatalog} from 'a2ui-elements/core';
import addFormats from 'ajv-formats';
import Ajv from 'ajv/dist/2020.js';
import assert from 'node:assert/strict';
import {test} from 'node:test';
import fc from 'fast-check';
import {importSource} from '../support/client.js';
import {examples, officialSchema} from '../support/examples.js';
import {oldSurface} from '../support/messages.js';
import {mutated} from '../support/mutations.js';
import {messageValidator} from '../support/schemas.js';

const {schemaChecker} = await importSource('protocol/strict/index.ts');
const check = schemaChecker([basicCatalog]);
const validators = [
  addFormats(new Ajv({strict: false})).compile(
    officialSchema('v0_8', 'server_to_client_with_standard_catalog'),
  ),
  messageValidator('v0_9'),
  messageValidator('v1_0'),
];
const exchanges = [
  {
    version: '1.0',
    callRendererFunction: {
      functionCallId: 'a',
      callFunction: {'@call': 'openUrl', catalogId: 'c', args: {url: 'https://a.example/b?c#d'}},
    },
  },
  {version: '1.0', agentFunctionResponse: {functionCallId: 'a', error: {code: 'X', message: 'No'}}},
  {
    version: '1.0',
    createSurface: {
      surfaceId: 's',
      metadata: {extensions: {own: 1}},
      components: [
        {
          id: 'root',
          component: 'DateTimeInput',
          value: {'@call': '@index', args: {offset: 1}},
          min: '2026-02-28',
          max: '2026-03-01T10:00:00Z',
          accessibility: {live: 'off'},
        },
      ],
    },
  },
];
const all = [
  ...examples,
  {messages: exchanges},
  {
    messages: oldSurface(
      {root: {Text: {text: {literalString: 'Hi'}}}},
      [{key: 'a', valueNumber: 1}],
      {primaryColor: '#112233'},
    ),
  },
];

function assertAgreement(message) {
  const faults = check(message);
  const isValid = validators.some((validate) => validate(message));
  assert.equal(!faults.length, isValid, JSON.stringify({faults, message}).slice(0, 3000));
  return isValid;
}

test('strict mode agrees with Ajv on the official examples', () => {
  assert.ok(all.flatMap(({messages}) => messages).filter(assertAgreement).length > 100);
});

test('strict mode agrees with Ajv on mutated examples', (context) => {
  const counts = {valid: 0, invalid: 0};
  const property = fc.property(mutated(all), fc.nat(), (messages, at) => {
    // Half of them get a key too, which swapping values never adds.
    const text = JSON.stringify(messages);
    const openings = [...text.matchAll(/[:[,]\{(?=")/g)];
    const end = at % 2 && openings.length ? openings[(at >> 1) % openings.length].index + 2 : 0;
    const extra = [
      '"other":1,',
      '"path":"/a",',
      '"checks":[],',
      '"returnType":"string",',
      '"@path":"/a",',
      '"weight":1,',
      '"catalogId":"c",',
    ][at % 7];
    const isInString = (text.slice(0, end).replace(/\\./g, '').split('"').length - 1) % 2;
    for (const message of JSON.parse(
      end && !isInString ? text.slice(0, end) + extra + text.slice(end) : text,
    ))
      counts[assertAgreement(message) ? 'valid' : 'invalid']++;
  });
  fc.assert(property, {seed: 10, numRuns: Number(process.env.RUNS ?? 1500), endOnFailure: true});
  context.diagnostic(JSON.stringify(counts));
  assert.ok(counts.valid > 500 && counts.invalid > 500);
});
