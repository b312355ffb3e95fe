import type {Catalog} from '../../catalog/catalog.js';
import {toWire, type JsonObject} from '../../common/json.js';
import {idIn, OFFICIAL} from './catalog-id.js';
import {descriptionOfFunction} from './data-signature.js';
import {
  argsSchema,
  returnTypeOf,
  targetOf,
  toJsonSchema,
  type ExportVersion,
} from './to-json-schema.js';
import {workingPart, type Supplied} from '../../catalog/working.js';

function inlineForm(catalog: Catalog, version: ExportVersion): JsonObject {
  const schema = toJsonSchema(catalog, version);
  if (version === '1.0') return schema;
  const functions = [...catalog.functions].map(([name, type]) => ({
    name,
    description: descriptionOfFunction(type),
    parameters: argsSchema(type, targetOf(catalog, version)),
    returnType: returnTypeOf(type, version),
  }));
  return toWire({catalogId: catalog.id, components: schema['components'], functions});
}

/**
 * The transport metadata that tells an agent what it may use.
 *
 * @param options.inline Sends the definitions too. Only for an agent that has `acceptsInlineCatalogs`.
 * @param options.environment Leaves out of those the components that are off in it.
 */
export function toCapabilities(
  catalogs: readonly Catalog[],
  {
    version = '1.0',
    inline = false,
    environment,
  }: {version?: ExportVersion; inline?: boolean; environment?: Supplied} = {},
): JsonObject {
  const own = catalogs
    .filter(({id}) => !OFFICIAL.test(id))
    .map((catalog) => (environment ? workingPart(catalog, environment) : catalog));
  const capabilities = {
    supportedCatalogIds: catalogs.map((catalog) => idIn(version, catalog)),
    ...(inline && {inlineCatalogs: own.map((catalog) => inlineForm(catalog, version))}),
  };
  return {
    [version === '1.0' ? 'a2uiRendererCapabilities' : 'a2uiClientCapabilities']: {
      [version]: capabilities,
    },
  };
}
