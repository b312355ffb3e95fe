import addFormats from 'ajv-formats';
import Ajv from 'ajv/dist/2020.js';
import assert from 'node:assert/strict';
import {officialSchema} from './examples.js';

/** The official schemas of a version, with `catalog` in the place that they leave for one. */
function schemasFor(version, catalog = officialSchema(version, 'catalogs/basic/catalog')) {
  const ajv = addFormats(new Ajv({strict: false}));
  const read = (name) => ({
    ...officialSchema(version, name),
    $id: `https://a2ui.org/specification/${version}/${name}.json`,
  });
  ajv.addSchema([
    read('common_types'),
    {...catalog, $id: `https://a2ui.org/specification/${version}/catalog.json`},
  ]);
  return (name) => ajv.compile(read(name));
}

const [v0_9, v1_0] = [schemasFor('v0_9'), schemasFor('v1_0')];

const validators = {
  v0_8: addFormats(new Ajv({strict: false})).compile(officialSchema('v0_8', 'client_to_server')),
  v0_9: v0_9('client_to_server'),
  v1_0: v1_0('renderer_to_agent'),
  catalog: v1_0('catalog_definition'),
  a2uiClientDataModel: v0_9('client_data_model'),
  a2uiRendererDataModel: v1_0('renderer_data_model'),
  a2uiClientCapabilities: v0_9('client_capabilities'),
  a2uiRendererCapabilities: v1_0('renderer_capabilities'),
};

/** Holds what goes to the agent against the official schema for a version or a metadata key. */
export function assertValidReply(kind, message) {
  assert.ok(validators[kind](message), JSON.stringify(validators[kind].errors));
}

export const messageValidator = (version, catalog) =>
  schemasFor(version, catalog)(version === 'v1_0' ? 'agent_to_renderer' : 'server_to_client');
