import {isObject, startsLikeJson, type JsonObject} from '../common/json.js';
import {respell, withKnownKeys} from '../common/names.js';
import {parseJson} from '../input/failure-words.js';
import type {Translation} from './translation.js';
import {envelopeKeys} from './translate.js';

const TOP_KEYS = ['version', ...envelopeKeys];

type Listener = Pick<Translation, 'warn' | 'respelt'>;

function unquoted(value: unknown, at: string, listener?: Listener): unknown {
  const parsed = startsLikeJson(value) && parseJson(value as string);
  if (parsed) listener?.warn(at, 'This is JSON inside a string. Send it as it is.');
  return parsed || value;
}

function mendBody(given: unknown, listener?: Listener): unknown {
  const body = unquoted(given, '/', listener);
  if (!isObject(body) || ('surfaceId' in body && typeof body['components'] !== 'string'))
    return body;
  const entries = Object.entries(body).map(([key, value]) => {
    if (key === 'components') return [key, unquoted(value, '/components', listener)];
    if (key === 'surfaceId' || 'surfaceId' in body || !respell(key, ['surfaceId']))
      return [key, value];
    listener?.respelt(`/${key}`, key, 'surfaceId');
    return ['surfaceId', value];
  });
  return Object.fromEntries(entries);
}

/** Mends what has to be right before a message's version and surface can be told. */
export function mendEnvelope(message: unknown, listener?: Listener): unknown {
  if (!isObject(message)) return message;
  const mended: JsonObject = {...withKnownKeys(message, TOP_KEYS)};
  const kinds = envelopeKeys.filter((key) => key in mended);
  if (!kinds.length) return message;
  for (const key of Object.keys(message)) {
    const meant = !(key in mended) && message[key] !== null && respell(key, TOP_KEYS);
    if (meant) listener?.respelt('/', key, meant);
  }
  for (const kind of kinds) mended[kind] = mendBody(mended[kind], listener);
  return mended;
}
