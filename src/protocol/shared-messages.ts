import * as z from 'zod/mini';
import type {Path} from '../common/json.js';
import {readComponents} from './compile/components.js';
import {valueError, type Translation} from './translation.js';
import type {Translator} from './version.js';

export const surfaceId = z.string();
export const anything = z.optional(z.unknown());
export const list = z.array(z.unknown());

const componentsSchema = z.object({surfaceId, components: list});
const deleteSchema = z.object({surfaceId});

export const updateComponents: Translator = (body, translation) => {
  const {surfaceId, components} = translation.parse(componentsSchema, body);
  return [{kind: 'define', surfaceId, definitions: readComponents(components, translation)}];
};

export const deleteSurface: Translator = (body, translation) => [
  {kind: 'delete', surfaceId: translation.parse(deleteSchema, body).surfaceId},
];

/** A wrong path costs the whole update: without it, the value would replace the whole model. */
export function readWritePath(
  given: unknown,
  translation: Translation,
  parse: (path: string) => Path,
) {
  const path = given ?? '/';
  if (typeof path !== 'string') throw valueError('/path', 'a string', path);
  return translation.attempt('/path', () => parse(path));
}
