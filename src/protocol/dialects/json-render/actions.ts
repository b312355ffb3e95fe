import {toList, toText} from '../../../common/coerce.js';
import {isObject, member, objectsAt, type JsonObject} from '../../../common/json.js';
import {nearest} from '../../../common/names.js';
import {quote} from '../../../common/errors.js';
import {catalogFor} from '../../catalogs.js';
import type {Translation} from '../../translation.js';
import {absolute, callOf, condition, expression, mapValues, template} from './expressions.js';
import {CHECKS, STATE_ACTIONS} from './functions.js';

/** As a parameter by itself, `$item` stands for the item's path. */
const parameter = (value: unknown) =>
  typeof member(value, '$item') === 'string'
    ? callOf('$itemPath', {key: member(value, '$item')})
    : expression(value);

function followUp(given: unknown, rest: unknown[]): JsonObject | undefined {
  const {set, navigate, ...next} = isObject(given) ? given : ({} as JsonObject);
  const first =
    navigate === undefined
      ? Object.keys(next).length > 0 && next
      : {action: 'navigate', params: {path: navigate}};
  const writes = Object.entries(isObject(set) ? set : {}).map(([path, value]) => [
    absolute(path),
    value,
  ]);
  const then = actionChain(first ? [first, ...rest] : rest);
  return writes.length || then ? {set: Object.fromEntries(writes), ...then} : undefined;
}

/** One action binding or a list of them, as an action whose follow-ups run the rest in order. */
export function actionChain(given: unknown): JsonObject | undefined {
  const [first, ...rest] = toList(given);
  if (first === undefined) return undefined;
  const binding = isObject(first) ? first : {action: first};
  const {action, name = action, params, confirm, onSuccess, onError} = binding;
  const args = mapValues(params, parameter);
  const question = (key: string) =>
    member(confirm, key) && template(toText(member(confirm, key)), true);
  // A `push` that names no screen is an action of the app's own.
  const isLocal = member(STATE_ACTIONS, toText(name)) && (name !== 'push' || 'screen' in args);
  return {
    ...(isLocal
      ? {functionCall: callOf(`$${toText(name)}`, args)}
      : {event: {name, context: args}}),
    confirm: isObject(confirm)
      ? {...confirm, title: question('title'), message: question('message')}
      : undefined,
    onSuccess: followUp(onSuccess, rest),
    onError: followUp(onError, []),
  };
}

/** The checks of a field whose value is `value`, and the check that `disabled` amounts to. */
export function checksOf(
  props: JsonObject,
  value: unknown,
  translation: Translation,
  at: string,
): JsonObject[] {
  const config = isObject(props['validation']) ? props['validation'] : props;
  const checks = objectsAt(config, 'checks').flatMap(({fn, type = fn, args: given, message}) => {
    const name = toText(type);
    const args = mapValues(given, expression);
    const isBuiltIn = !!member(CHECKS, name);
    if (!isBuiltIn && !catalogFor(undefined, at, translation).functions.get(name)) {
      translation.warn(`${at}/props/checks`, `There is no check ${quote(type)}, so it passes.`, {
        suggestion: nearest(name, Object.keys(CHECKS)),
      });
      return [];
    }
    const builtIn = /^(required|email)$/.test(name)
      ? callOf(`$${name}`, {value})
      : callOf('$check', {type, value, args});
    const test = isBuiltIn ? builtIn : callOf(name, {value, ...args});
    const {enabled} = config;
    return {
      condition:
        enabled === undefined
          ? test
          : callOf('$if', {test: condition(enabled), yes: test, no: true}),
      message,
    };
  });
  const {disabled} = props;
  return disabled
    ? [...checks, {condition: callOf('$none', {tests: [expression(disabled)]})}]
    : checks;
}
