import {isObject, type JsonObject} from '../common/json.js';
import type {A2uiError, ErrorCode} from '../common/errors.js';
import {halfPathsOf, withoutHalfValues} from '../model/cut.js';
import type {Moment} from '../model/moment.js';
import type {Surface, UserAction} from '../model/surface.js';
import {v0_9} from './v0_9/index.js';
import {v1_0} from './v1_0/index.js';
import type {VersionLookUp} from './version.js';

export const actionMessage = (action: UserAction, version = v0_9) =>
  version.envelope('action', {...action});

/** v1.0 has a name of its own for these. */
const V1_CODES: Partial<Record<ErrorCode, string>> = {
  UNKNOWN_COMPONENT_TYPE: 'VALIDATION_FAILED',
  CYCLIC_REFERENCE: 'RECURSION_LIMIT_EXCEEDED',
  MISSING_CHILD: 'INTEGRITY_ERROR',
  MISSING_ROOT: 'INTEGRITY_ERROR',
};

export function errorMessage(error: A2uiError, version = v0_9): JsonObject {
  const {surfaceId = '', path, line, expected} = error;
  const code = (version === v1_0 && V1_CODES[error.code]) || error.code;
  // The schemas have no field for these, and a model needs them to mend its output.
  const notes = [
    expected && !error.message.includes(expected) && `Expected ${expected}.`,
    line && `(Line ${line}.)`,
  ];
  const message = [error.message, ...notes].filter(Boolean).join(' ');
  const {functionCallId} = error;
  if (functionCallId) return v1_0.envelope('error', {code, functionCallId, message});
  const place = path ?? (/^(VALIDATION|UNALLOWED)/.test(code) ? '/' : undefined);
  return version.envelope('error', {
    code,
    surfaceId,
    message,
    ...(place && {path: place}),
  });
}

/** The surface on which the user was asked, and its data when the question opened. */
export interface Asked {
  surface: Surface;
  moment: Moment;
}

/** The data of the surfaces that asked for `sendDataModel`, as transport metadata. */
export function dataModelMetadata(
  surfaces: Iterable<Surface>,
  versionNamed: VersionLookUp,
  asked?: Asked,
): JsonObject | undefined {
  const groups = new Map<string, {version: string; models: [string, unknown][]}>();
  for (const surface of surfaces) {
    const {id, version, sendDataModel, host} = surface;
    const key = sendDataModel && (versionNamed(version) ?? v0_9).dataModelKey;
    if (!key) continue;
    if (!groups.has(key)) groups.set(key, {version, models: []});
    const moment = asked?.surface === surface ? asked.moment : undefined;
    const {data} = moment ?? surface;
    const halfPaths =
      moment?.gaps.filter(({isTyped}) => !isTyped).map(({path}) => path) ?? halfPathsOf(surface);
    const guard = host.guard.peek();
    const model = guard ? guard.reveal([], data.peek([])) : data.peek([]);
    const members = Object.entries(isObject(model) ? withoutHalfValues(model, halfPaths) : {});
    const sent = members.filter(([name]) => !surface.confinement.mayHoldCopy([name]));
    groups.get(key)!.models.push([id, Object.fromEntries(sent)]);
  }
  if (!groups.size) return undefined;
  return Object.fromEntries(
    [...groups].map(([key, {version, models}]) => [
      key,
      {version, surfaces: Object.fromEntries(models)},
    ]),
  );
}
