import * as z from 'zod/mini';
import {parsePointer} from '../../common/pointer.js';
import {quote} from '../../common/errors.js';
import type {Translation} from '../translation.js';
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
export function readDataUpdate(body: unknown, translation: Translation) {
  const {surfaceId, path: given, value} = translation.parse(dataSchema, body);
  const path = readWritePath(given, translation, (pointer) => {
    if (/^[^/]/.test(pointer))
      translation.warn('/path', `The path ${quote(pointer)} must start with "/".`);
    return parsePointer(pointer);
  });
  if (!path) return undefined;
  // With a stray key in place of `value`, the agent meant to write, not to delete.
  if (
    value === undefined &&
    Object.keys(body as object).some((key) => !(key in dataSchema._zod.def.shape))
  ) {
    translation.error('/value', 'The update has no "value", so nothing was changed.', {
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
    createSurface(body, translation) {
      const {surfaceId, catalogId, sendDataModel, theme} = translation.parse(createSchema, body);
      if (!catalogId)
        translation.warn('/catalogId', '"catalogId" is missing; every known catalog is used.');
      checkCatalogId(catalogId, '/catalogId', translation);
      return [
        {kind: 'create', surfaceId, version: name, catalogId, sendDataModel},
        {kind: 'show', surfaceId, rootId: 'root', theme: readTheme(theme, '/theme', translation)},
      ];
    },
    updateComponents,
    updateDataModel(body, translation) {
      const write = readDataUpdate(body, translation);
      return write ? [write] : [];
    },
    deleteSurface,
  },
});

export const v0_9 = versionNamed('v0.9');
export const v0_9_1 = versionNamed('v0.9.1');
