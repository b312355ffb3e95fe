// What the tools show and record, without what is typed in obscured fields.
import type {Trace} from '../client/journal.js';
import type {A2uiError} from '../common/errors.js';
import {isArray, isObject, toWire, type Path} from '../common/json.js';
import {keysIn, toPointer} from '../common/pointer.js';
import type {Instance} from '../model/instance.js';
import {DATA_MARK, isSecret, SECRET, type Secrets} from '../model/secrets.js';
import type {Surface} from '../model/surface.js';
import {resolvedProps} from './describe.js';

/** The members of a message that hold data, in any version or dialect. */
const DATA_KEYS = /^(value|valueString|dataModel|state|data)$/;

/** @param value What is, or was just written, at `path`. */
export function redactData(surface: Surface, path: Path, value: unknown, blank?: string): unknown {
  const {secrets} = surface.host;
  secrets.noteFields(surface);
  if (secrets.isEmpty) return value;
  const marked = new Set<string>();
  for (const place of surface.places.at(path).all())
    if (place.locals?.get(DATA_MARK)?.peek()) marked.add(toPointer(place.path));
  return toWire(secrets.hideIn(value, path, (at) => marked.has(toPointer(at)), blank));
}

/** An agent may send back what it was sent. Only data is touched, so that the message still applies. */
export function redactMessage(message: unknown, secrets: Secrets, surface?: Surface): unknown {
  if (isArray(message)) return message.map((each) => redactMessage(each, secrets, surface));
  if (!isObject(message)) return message;
  const {path, key} = message;
  const place = path ?? key;
  const at = typeof place === 'string' ? keysIn(place) : [];
  return Object.fromEntries(
    Object.entries(message).map(([name, value]) => {
      const isBinding = 'component' in message && isObject(value);
      if (!DATA_KEYS.test(name) || isBinding)
        return [name, redactMessage(value, secrets, name === 'components' ? undefined : surface)];
      if (surface) secrets.noteFields(surface);
      return [name, secrets.hideIn(value, at, () => false)];
    }),
  );
}

export function redactProps(instance: Instance): unknown {
  const {secrets} = instance.surface.host;
  secrets.noteFields(instance.surface);
  // Any property may be bound to a secret, so each is treated as an action's context is.
  return secrets.mask({context: resolvedProps(instance)}).context;
}

/** An error may quote the value that it is about. */
export const redactError = (error: A2uiError, secrets: Secrets): A2uiError => ({
  ...error,
  message: secrets.mask(error.message),
});

/** All of a secret field's state counts, since any of it may hold the text. */
export function isSecretState({surface, place, key}: Trace & {kind: 'local'}): boolean {
  const id = key.slice(key.indexOf('\x1f') + 1);
  const definition = id ? surface.definitionOf(id) : undefined;
  return (
    !!place.locals?.get(`${SECRET}\x1f${id}`)?.peek() ||
    (!!definition && isSecret(definition, definition.constants))
  );
}
