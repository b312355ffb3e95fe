import * as z from 'zod/mini';
import {isObject} from '../../common/json.js';
import type {Operation} from '../../model/operations.js';
import {readComponents} from '../compile/components.js';
import {valueError} from '../translation.js';
import {anything, deleteSurface, list, updateComponents} from '../shared-messages.js';
import {checkCatalogId} from '../catalogs.js';
import {readDataUpdate, surfaceOptions} from '../v0_9/index.js';
import {syntax as flatSyntax} from '../v0_9/syntax.js';
import type {Syntax, Version} from '../version.js';
import {agentFunctionResponse, callRendererFunction} from './calls.js';
import {functionsOf} from './functions.js';

const createSchema = z.object({
  ...surfaceOptions,
  components: z.optional(list),
  dataModel: anything,
  metadata: anything,
});

const syntax: Syntax = {
  ...flatSyntax,
  pathKey: '@path',
  callKey: '@call',
  reservesKeys: true,
  unwrap(component, at) {
    const raw = flatSyntax.unwrap(component, at);
    const {props, placeOf} = raw;
    // Newer drafts put an "@" before the keys that the protocol owns.
    for (const key of ['checks', 'accessibility', 'catalogId', 'metadata']) {
      if (!(`@${key}` in props) || key in props) continue;
      props[key] = props[`@${key}`];
      delete props[`@${key}`];
    }
    return {...raw, placeOf: (prop) => placeOf(`@${prop}` in component ? `@${prop}` : prop)};
  },
};

export const v1_0: Version = {
  name: '1.0',
  syntax,
  functionsOf,
  dataModelKey: 'a2uiRendererDataModel',
  envelope: (kind, body) => ({version: '1.0', [kind]: body}),
  messages: {
    createSurface(body, translation) {
      const {surfaceId, components, dataModel, ...options} = translation.parse(createSchema, body);
      translation.catalogId = checkCatalogId(options.catalogId, '/catalogId', translation);
      const operations: Operation[] = [
        {kind: 'create', surfaceId, version: '1.0', ...options},
        {kind: 'show', surfaceId, rootId: 'root', theme: {}},
      ];
      if (isObject(dataModel))
        operations.push({kind: 'write', surfaceId, path: [], value: dataModel});
      else if (dataModel !== undefined)
        translation.caught(valueError('/dataModel', 'an object', dataModel), '');
      if (components) {
        operations.push({
          kind: 'define',
          surfaceId,
          definitions: readComponents(components, translation),
        });
      }
      return operations;
    },
    updateComponents,
    updateDataModel(body, translation) {
      const write = readDataUpdate(body, translation);
      if (!write) return [];
      if (write.value === undefined)
        throw valueError('/value', 'a value, or null to delete', undefined);
      return [{...write, value: write.value ?? undefined}];
    },
    deleteSurface,
    callRendererFunction,
    agentFunctionResponse,
  },
};
