import * as z from 'zod/mini';
import {parsePointer} from '../../common/pointer.js';
import {quote} from '../../common/errors.js';
import type {Reading} from '../reading.js';
import {
  anything,
  deleteSurface,
  readWritePath,
  surfaceId,
  updateComponents,
} from '../shared-messages.js';
import {readTheme} from '../agent-theme.js';
import {checkCatalogId} from '../catalogs.js';
import type {Version} from '../version.js';
import {syntax} from './syntax.js';

export const surfaceOptions = {
  surfaceId,
  catalogId: z.optional(z.string()),
  sendDataModel: z.optional(z.boolean()),
};

const createSchema = z.object({...surfaceOptions, theme: anything});
const dataSchema = z.object({surfaceId, path: anything, value: anything});

/** Undefined, and reported, if the update cannot be placed. */
export function readDataUpdate(body: unknown, reading: Reading) {
  const {surfaceId, path: given, value} = reading.parse(dataSchema, body);
  const path = readWritePath(given, reading, (pointer) => {
    if (/^[^/]/.test(pointer))
      reading.warn('/path', `The path ${quote(pointer)} must start with "/".`);
    return parsePointer(pointer);
  });
  if (!path) return undefined;
  // With a stray key in place of `value`, the agent meant to write, not to delete.
  if (
    value === undefined &&
    Object.keys(body as object).some((key) => !(key in dataSchema._zod.def.shape))
  ) {
    reading.error('/value', 'The update has no "value", so nothing was changed.', {
      expected: 'a value',
    });
    return undefined;
  }
  return {kind: 'write' as const, surfaceId, path, value};
}

const versionNamed = (name: string): Version => ({
  name,
  syntax,
  dataModelKey: 'a2uiClientDataModel',
  envelope: (kind, {userMessage: _unsupported, ...body}) => ({version: name, [kind]: body}),
  messages: {
    createSurface(body, reading) {
      const {surfaceId, catalogId, sendDataModel, theme} = reading.parse(createSchema, body);
      if (!catalogId)
        reading.warn('/catalogId', '"catalogId" is missing; every known catalog is used.');
      checkCatalogId(catalogId, '/catalogId', reading);
      return [
        {kind: 'create', surfaceId, version: name, catalogId, sendDataModel},
        {kind: 'show', surfaceId, rootId: 'root', theme: readTheme(theme, '/theme', reading)},
      ];
    },
    updateComponents,
    updateDataModel(body, reading) {
      const write = readDataUpdate(body, reading);
      return write ? [write] : [];
    },
    deleteSurface,
  },
});

export const v0_9 = versionNamed('v0.9');
export const v0_9_1 = versionNamed('v0.9.1');
