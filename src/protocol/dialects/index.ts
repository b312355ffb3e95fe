import type {JsonObject} from '../../common/json.js';
import type {Operation} from '../../model/operations.js';
import type {Translation} from '../translation.js';
import type {SurfaceLookUp} from '../translate.js';
import {canvas, translateCanvas} from './canvas.js';
import {envelope, translateEnvelope} from './envelope.js';
import {jsonRender, translateJsonRender} from './json-render/index.js';

export const versions = [canvas, envelope, jsonRender];

/** Undefined if the message is in no dialect after all, or holds saved components. */
export function translateDialect(
  message: JsonObject,
  translation: Translation,
  lookUp: SurfaceLookUp,
): Operation[] | undefined {
  if (versions.some(({name}) => name === message['version'])) return undefined;
  return (
    translateEnvelope(message, translation, lookUp) ??
    translateCanvas(message, translation, lookUp) ??
    translateJsonRender(message, translation, lookUp)
  );
}
