import addFormats from 'ajv-formats';
import Ajv from 'ajv/dist/2020.js';
import assert from 'node:assert/strict';
import {officialSchema} from './examples.js';

const ajv = addFormats(new Ajv({strict: false}));
const BASE = 'https://a2ui.org/specification/v1_0';
ajv.addSchema(officialSchema('v1_0', 'common_types'));
ajv.addSchema({...officialSchema('v1_0', 'catalogs/basic/catalog'), $id: `${BASE}/catalog.json`});

const validators = {
  v0_8: ajv.compile(officialSchema('v0_8', 'client_to_server')),
  v0_9: ajv.compile(officialSchema('v0_9', 'client_to_server')),
  v1_0: ajv.compile({
    ...officialSchema('v1_0', 'renderer_to_agent'),
    $id: `${BASE}/renderer_to_agent.json`,
  }),
  a2uiClientDataModel: ajv.compile(officialSchema('v0_9', 'client_data_model')),
  a2uiRendererDataModel: ajv.compile(officialSchema('v1_0', 'renderer_data_model')),
};

/** Holds what goes to the agent against the official schema for a version or a metadata key. */
export function assertValidReply(kind, message) {
  assert.ok(
    validators[kind](message),
    `${JSON.stringify(message)}: ${ajv.errorsText(validators[kind].errors)}`,
  );
}
