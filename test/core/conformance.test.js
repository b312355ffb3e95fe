// A2UI's own cases. They are not in the repository, so these run only where they are at hand.
import {basicCatalog} from 'a2ui-elements/core';
import assert from 'node:assert/strict';
import {existsSync, readdirSync, readFileSync} from 'node:fs';
import {test} from 'node:test';
import {parse} from 'yaml';
import {importSource, newClient} from '../support/client.js';
import {readJson} from '../support/examples.js';
import {jsonLines} from '../support/messages.js';

const ROOT = '../shared/conformance';
const {schemaChecker} = await importSource('protocol/strict/index.ts');
const {validateText} = await importSource('devtools/validate/validate.ts');

const filesIn = (folder) =>
  existsSync(`${ROOT}/${folder}`)
    ? readdirSync(`${ROOT}/${folder}`).map((file) => `${ROOT}/${folder}/${file}`)
    : [];

/** The cases that we depart from on purpose, by the reason. */
const DEPARTURES = {
  'our limit on nesting is higher': ['test_validate_recursion_limit_exceeded_v09'],
  'a message with the wrong version is read, with a warning': [
    'test_v08_rejects_v09_create_surface_action',
  ],
};

/** A departure that holds after all fails too, so that the list stays true. */
function holds(name, run) {
  const [reason] = Object.entries(DEPARTURES).find(([, names]) => names.includes(name)) ?? [];
  if (reason) test(`${name} does not hold: ${reason}`, () => assert.throws(run));
  else test(name, run);
}

/** These v1.0 cases are older than the keys `@path` and `@call`, and than the version's name. */
function upgraded(value, key) {
  if (Array.isArray(value)) return value.map((item) => upgraded(item));
  if (key === 'version' && value === 'v1.0') return '1.0';
  if (!value || typeof value !== 'object') return value;
  const isBinding = Object.keys(value).join() === 'path';
  return Object.fromEntries(
    Object.entries(value).map(([name, each]) => [
      name === 'call' || isBinding ? `@${name}` : name,
      upgraded(each, name),
    ]),
  );
}

for (const version of ['v0_9', 'v1_0']) {
  for (const file of filesIn(`main/specification/${version}/test/cases`)) {
    const {schema, catalog, tests} = readJson(file);
    // The others are about what a renderer sends, or about a catalog of their own.
    if (catalog || !/^(server_to_client|agent_to_renderer)/.test(schema)) continue;
    for (const {description, data, valid} of tests) {
      holds(`${version}: ${description}`, () => {
        const errors = schemaChecker([basicCatalog])(version === 'v1_0' ? upgraded(data) : data);
        assert.equal(!errors.length, valid, errors[0]?.message);
      });
    }
  }
}

const stepsOf = (each) => each.steps ?? [each];
const errorIn = (step) => step.expectError ?? step.expect_error;
const messagesIn = ({payload, messages}) =>
  [(payload ?? messages).messages ?? payload ?? messages].flat();
const squeezed = (text) => text.replace(/\s/g, '');

const CODES = {
  RecursionError: /CYCLIC|LIMIT/,
  IntegrityError: /INTEGRITY|MISSING|ORPHAN/,
  topology: /CYCLIC|MISSING|ORPHAN/,
  CatalogError: /CATALOG/,
  ValidationError: /SCHEMA|VALIDATION|UNALLOWED|DATA_ERROR/,
};

const ACTIONS = {
  /** What is wrong is told, and what is right gives the expected surfaces and data. */
  validate(each) {
    const sent = [];
    for (const step of stepsOf(each)) {
      if (!errorIn(step) && !errorIn(each)) sent.push(...messagesIn(step));
      else {
        const {errors} = validateText(jsonLines([...sent, ...messagesIn(step)]), {
          strict: true,
          catalogs: [basicCatalog],
        });
        const category = each.name.includes('topology')
          ? 'topology'
          : (errorIn(step) ?? errorIn(each)).category;
        const expected = CODES[category] ?? /^(?!CATALOG)/;
        assert.ok(errors.some(({code}) => expected.test(code)));
      }
    }
    const client = newClient();
    client.push(sent);
    assert.deepEqual(
      client.errors.filter(({code}) => /^(PARSE|DATA|LIMIT|CYCLIC)/.test(code)),
      [],
    );
    for (const [id, {exists = true, dataModel}] of Object.entries(each.expect?.surfaces ?? {})) {
      assert.equal(!!client.getSurface(id), exists);
      if (dataModel) assert.deepEqual(client.getData(id), dataModel);
    }
  },

  /** The cases list what an agent's parser yields. Of that, a renderer has the text and the result. */
  process_chunk({steps}) {
    const [inPieces, whole] = [newClient(), newClient()];
    for (const {input} of steps) inPieces.write(input);
    whole.write(steps.map(({input}) => input).join(''));
    const said = steps.flatMap(({expect}) => expect ?? []).map(({text = ''}) => text);
    for (const client of [inPieces, whole]) client.end();
    assert.deepEqual(inPieces.save(), whole.save());
    if (steps.some(errorIn)) assert.notDeepEqual(inPieces.errors, []);
    else assert.equal(squeezed(inPieces.prose), squeezed(said.join('')));
  },
};
ACTIONS.process_messages = ACTIONS.validate;

for (const file of [
  'main/conformance/core',
  'main/conformance/agent',
  'v1_0-branch/conformance/core',
].flatMap(filesIn)) {
  for (const each of parse(readFileSync(file, 'utf8')))
    if (each.action in ACTIONS) holds(each.name, () => ACTIONS[each.action](each));
}
