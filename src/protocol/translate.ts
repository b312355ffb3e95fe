import {toText} from '../common/coerce.js';
import {isObject, member, type JsonObject} from '../common/json.js';
import {nearest} from '../common/names.js';
import {CodedError, notLoaded, quote} from '../common/errors.js';
import type {Operation} from '../model/operations.js';
import type {Surface} from '../model/surface.js';
import {mayBeDialect, type Dialects} from './dialects/recognise.js';
import {valueError, type Translation} from './translation.js';
import {v0_8} from './v0_8/index.js';
import {v0_9, v0_9_1} from './v0_9/index.js';
import {v1_0} from './v1_0/index.js';
import type {Version} from './version.js';

const VERSIONS = [v0_9, v0_9_1, v1_0, v0_8];

/** The keys that make an object a message, in any version. */
export const envelopeKeys = [...new Set(VERSIONS.flatMap(({messages}) => Object.keys(messages)))];

const bare = (name: unknown) =>
  toText(name)
    .slice(0, 20)
    .replace(/^v|(\.0)+$/gi, '');

export const versionNamed = (name: unknown, dialects?: Dialects): Version | undefined =>
  VERSIONS.find((it) => bare(it.name) === bare(name)) ??
  dialects?.versions.find((it) => it.name === name);

export type SurfaceLookUp = (surfaceId: string) => Surface | undefined;

function chooseVersion(
  message: JsonObject,
  key: string,
  translation: Translation,
  known: string | undefined,
  dialects: Dialects | undefined,
) {
  const speaks = (version?: Version) => (version && key in version.messages ? version : undefined);
  const {version: given, [key]: body} = message;
  const stated = speaks(versionNamed(given, dialects));
  if (stated) return stated;

  const looksLatest =
    key === 'createSurface' &&
    (member(body, 'components') ||
      member(body, 'dataModel') ||
      toText(member(body, 'catalogId')).includes('v1_0'));
  const guess =
    speaks(versionNamed(known, dialects)) ?? (looksLatest ? v1_0 : VERSIONS.find(speaks)!);
  if (given !== undefined || (guess !== v0_8 && key !== 'deleteSurface')) {
    const error =
      given === undefined ? 'has no "version"' : `does not exist in version ${quote(given)}`;
    translation.warn('/', `This ${key} ${error}; it was read as ${guess.name}.`, {
      expected: guess.name,
    });
  }
  return guess;
}

export function needsDialects(message: JsonObject, lookUp: SurfaceLookUp): boolean {
  const key = Object.keys(message).find((each) => envelopeKeys.includes(each));
  const target = key && lookUp(toText(member(message[key], 'surfaceId')));
  return mayBeDialect(message, !!key, target ? target.version : undefined);
}

/** Translates one wire message of any version. Throws if nothing of it can be used. */
export function translate(
  message: unknown,
  translation: Translation,
  lookUp: SurfaceLookUp,
  dialects: Dialects | undefined,
): Operation[] {
  if (!isObject(message)) throw valueError('', 'a JSON object', message);
  const keys = Object.keys(message).filter((key) => key !== 'version');
  const known = keys.filter((key) => envelopeKeys.includes(key));
  if (needsDialects(message, lookUp)) {
    if (!dialects && !known.length) throw notLoaded('dialects');
    const translated = dialects?.translateDialect(message, translation, lookUp);
    if (translated) return translated;
  }
  if (!known.length) {
    const expected = `one of ${envelopeKeys.join(', ')}`;
    const found = keys.length ? quote(keys[0]) : 'An empty object';
    const form = '{"version":"1.0","createSurface":{"surfaceId":"main","components":[\u2026]}}';
    throw new CodedError(
      'VALIDATION_FAILED',
      `${found} is not an A2UI message. This is JSON of another kind; a message looks like ${form}.`,
      {
        expected,
        suggestion: keys[0] && nearest(keys[0], envelopeKeys),
      },
    );
  }
  const operations = known.flatMap((key) => {
    const surfaceId = member(message[key], 'surfaceId');
    translation.surfaceId = typeof surfaceId === 'string' ? surfaceId : undefined;
    const surface = lookUp(translation.surfaceId ?? '');
    translation.catalogId = surface?.catalogId;
    translation.version = chooseVersion(message, key, translation, surface?.version, dialects);
    return translation.version.messages[key]!(message[key], translation);
  });
  if (known.length > 1) translation.warn('/', `Send ${known.join(' and ')} as separate messages.`);
  for (const key of keys) if (!known.includes(key)) translation.unknownKey('/', key, envelopeKeys);
  return operations;
}
