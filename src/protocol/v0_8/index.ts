import * as z from 'zod/mini';
import type {Operation} from '../../model/operations.js';
import {
  anything,
  deleteSurface,
  list,
  readWritePath,
  surfaceId,
  updateComponents,
} from '../shared-messages.js';
import {readTheme} from '../agent-theme.js';
import {checkCatalogId} from '../catalogs.js';
import type {Translator, Version} from '../version.js';
import {readContents} from './contents.js';
import {parsePath, syntax} from './syntax.js';

const beginSchema = z.object({
  surfaceId,
  root: z.string(),
  catalogId: z.optional(z.string()),
  styles: anything,
});
const dataSchema = z.object({surfaceId, path: anything, contents: list});

/** A surface comes into being with the first message that names it. */
const creating =
  (translate: Translator): Translator =>
  (body, translation) =>
    translate(body, translation).flatMap((operation): Operation[] => [
      {
        kind: 'create',
        surfaceId: operation.surfaceId,
        version: 'v0.8',
        catalogId: translation.catalogId,
        ifAbsent: true,
      },
      operation,
    ]);

export const v0_8: Version = {
  name: 'v0.8',
  syntax,
  envelope: (kind, {userMessage: _unsupported, ...body}) => ({
    [kind === 'action' ? 'userAction' : kind]: body,
  }),
  messages: {
    beginRendering: creating((body, translation) => {
      const {surfaceId, root, catalogId, styles} = translation.parse(beginSchema, body);
      translation.catalogId = checkCatalogId(catalogId, '/catalogId', translation);
      return [
        {kind: 'show', surfaceId, rootId: root, theme: readTheme(styles, '/styles', translation)},
      ];
    }),
    surfaceUpdate: creating(updateComponents),
    dataModelUpdate: creating((body, translation) => {
      const {surfaceId, path: given, contents} = translation.parse(dataSchema, body);
      const path = readWritePath(given, translation, parsePath);
      const value = readContents(contents, '/contents', translation);
      return path ? [{kind: 'write', surfaceId, path, value, force: true}] : [];
    }),
    deleteSurface,
  },
};
