// The keys `confirm`, `onSuccess` and `onError` of an action, as the steps that say the same.
import {isObject, type JsonObject} from '../../common/json.js';
import type {ExpressVersion} from './signatures.js';

/** By follow-up, the text that stands for the action's outcome, and the function that gives it. */
const OUTCOMES = {
  onSuccess: ['$result', 'result'],
  onError: ['$error.message', 'errorMessage'],
} as const;

export function asSteps(action: JsonObject, version: ExpressVersion): JsonObject {
  const mark = version === '1.0' ? '@' : '';
  const call = (name: string, args: JsonObject) => ({[`${mark}call`]: name, args});
  const step = (name: string, args: JsonObject) => ({functionCall: call(name, args)});
  function followUp(key: keyof typeof OUTCOMES): JsonObject[] {
    const given = action[key];
    const {set, ...next} = isObject(given) ? given : ({} as JsonObject);
    const [placeholder, outcome] = OUTCOMES[key];
    const writes = Object.entries(isObject(set) ? set : {}).map(([path, value]) =>
      step('set', {
        path: {[`${mark}path`]: path},
        value: value === placeholder ? call(outcome, {}) : value,
      }),
    );
    return Object.keys(next).length ? [...writes, next] : writes;
  }
  const {confirm, onSuccess, onError, ...own} = action;
  if (!confirm && !onSuccess && !onError) return own;
  const {title, message, ...labels} = isObject(confirm)
    ? confirm
    : ({title: confirm} as JsonObject);
  const question = {question: title, ...(message !== undefined && {details: message}), ...labels};
  const failed = followUp('onError');
  const instead = failed.length > 1 ? step('steps', {steps: failed}) : failed[0];
  const steps = [
    ...(confirm ? [step('confirm', question)] : []),
    instead ? step('steps', {steps: [own], onError: instead}) : own,
    ...followUp('onSuccess'),
  ];
  return steps.length > 1 ? step('steps', {steps}) : steps[0]!;
}
