import type {Operation} from '../../model/operations.js';
import type {Translation} from '../translation.js';
import type {SurfaceLookUp} from '../translate.js';
import type {Version} from '../version.js';
import {isObject, member, type JsonObject} from '../../common/json.js';

export interface Dialects {
  versions: Version[];
  translateDialect(
    message: JsonObject,
    translation: Translation,
    lookUp: SurfaceLookUp,
  ): Operation[] | undefined;
}

/** The keys that start a message of a dialect, and no other JSON that an agent is likely to quote. */
export const dialectKeys = ['destroySurface', 'removeComponents', 'appendData', 'patchDataModel'];

const DIALECT_NAME = /^(canvas|envelope|json-render)$/;

/** Whether the translators of the dialects should have a look. They decide. */
export function mayBeDialect(message: JsonObject, hasEnvelopeKey: boolean, surfaceVersion = '') {
  if (!hasEnvelopeKey)
    return [
      ...dialectKeys,
      'op',
      'root',
      'elements',
      'type',
      'surface',
      'result',
      '__json_edit',
    ].some((key) => key in message);
  const {version, createSurface: created, surfaceUpdate} = message;
  if (isObject(created) && version === undefined) {
    const isBare = Object.keys(created).every((key) => key === 'surfaceId');
    return isBare || 'title' in created || created['catalogId'] === 'dynamic-canvas/v1';
  }
  const isNamed = [version, surfaceVersion].some(
    (name) => typeof name === 'string' && DIALECT_NAME.test(name),
  );
  return isNamed || !!member(surfaceUpdate, 'initialState');
}
