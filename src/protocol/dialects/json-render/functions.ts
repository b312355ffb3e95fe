// The meaning of json-render's expressions, checks and state actions, where A2UI's own differs.
import {NOT_SENT, type FunctionType} from '../../../catalog/catalog.js';
import {parseNumber, toList, toText, isBlank} from '../../../common/coerce.js';
import {isArray, isObject, member, type JsonObject, type Path} from '../../../common/json.js';
import {toPointer} from '../../../common/pointer.js';
import {enforce} from '../../../common/limits.js';
import {matches} from '../../../common/regex/match.js';
import type {Evaluation} from '../../../model/evaluate.js';
import {validateForm} from '../../../model/validate-form.js';
import {LIST_ACTIONS, math, pathIn, type Meaning} from './formulas.js';

type Test = (value: unknown, args: JsonObject) => unknown;

const isNumber = (value: unknown) => typeof value === 'number';
const isText = (value: unknown) => typeof value === 'string';

const ordered = (holds: (a: number, b: number) => boolean) => (a: unknown, b: unknown) =>
  isNumber(a) && isNumber(b) && holds(a, b);

export const COMPARISONS: Record<string, (a: unknown, b: unknown) => boolean> = {
  eq: (a, b) => a === b,
  neq: (a, b) => a !== b,
  gt: ordered((a, b) => a > b),
  gte: ordered((a, b) => a >= b),
  lt: ordered((a, b) => a < b),
  lte: ordered((a, b) => a <= b),
};

const required: Test = (value) =>
  isText(value) ? !!value.trim() : isArray(value) ? value.length : !isBlank(value);
const equalTo: Test = (value, {other}) => value === other;
const isLess = (a: unknown, b: unknown) =>
  !isBlank(a) && !isBlank(b) && (isText(a) && isText(b) ? a < b : Number(a) < Number(b));

export const CHECKS: Record<string, Test> = {
  required,
  requiredIf: (value, args) => !args['field'] || required(value, args),
  email: (value) =>
    isText(value) && value.length < 1000 && /^[^\s@]+@[^\s@]+\.[^\s@]+$/.test(value.trim()),
  url: (value) => isText(value) && URL.canParse(value),
  numeric: (value) => !Number.isNaN(parseNumber(value)),
  minLength: (value, {min}) => isText(value) && isNumber(min) && value.length >= min,
  maxLength: (value, {max}) => isText(value) && isNumber(max) && value.length <= max,
  min: (value, {min}) => isNumber(min) && parseNumber(value) >= min,
  max: (value, {max}) => isNumber(max) && parseNumber(value) <= max,
  pattern: (value, {pattern}) => isText(value) && isText(pattern) && matches(pattern, value),
  matches: equalTo,
  equalTo,
  lessThan: (value, {other}) => isLess(value, other),
  greaterThan: (value, {other}) => isLess(other, value),
};

function store({instance}: Evaluation, path: Path, value: unknown): unknown {
  return instance.write({kind: 'binding', path, absolute: true}, value) || NOT_SENT;
}

export const STATE_ACTIONS: Record<string, Meaning> = {
  ...LIST_ACTIONS,
  setState: ({statePath, value}, context) => store(context, pathIn(statePath), value),
  validateForm({statePath = '/formValidation'}, context) {
    const {surface} = context.instance;
    const {valid, errors} = validateForm(surface);
    // The message of one of the host's own checks may quote hidden data.
    const isPrivate = (id: string) =>
      surface.host.guard.peek() &&
      surface.definitionOf(id)?.trusted &&
      !context.instance.definition?.trusted;
    const byPath = new Map<string, string[]>();
    for (const {path, componentId, message} of errors)
      byPath.set(path ?? componentId, [
        ...(byPath.get(path ?? componentId) ?? []),
        isPrivate(componentId) ? 'invalid' : message,
      ]);
    store(context, pathIn(statePath), {valid, errors: Object.fromEntries(byPath)});
    return valid || NOT_SENT;
  },
};

const EXPRESSIONS: Record<string, Meaning> = {
  math,
  item: ({value}, {index}) => (index === undefined ? undefined : value),
  index: (_args, {index}) => index,
  itemPath: ({key}, {index, instance}) =>
    index === undefined
      ? undefined
      : toPointer(instance.scope.path) + (key ? `/${toText(key)}` : ''),
  either: ({a, b}) => a ?? b,
  if: ({test, yes, no}) => (test ? yes : no),
  join({parts}, {instance}) {
    const texts = toList(parts).map((part) => String(part ?? ''));
    enforce(
      instance.surface.host.limits,
      'messageBytes',
      texts.reduce((sum, text) => sum + text.length, 0),
    );
    return texts.join('');
  },
  all: ({tests}) => toList(tests).every(Boolean),
  any: ({tests}) => toList(tests).some(Boolean),
  none: ({tests}) => !toList(tests).some(Boolean),
  compare: ({by, a, b}) => (member(COMPARISONS, toText(by)) as (typeof COMPARISONS)[string])(a, b),
  check: ({type, value, args}) =>
    !!(member(CHECKS, toText(type)) as Test)(value, isObject(args) ? args : {}),
  // By their own names, which tell a field what it is.
  required: ({value}) => !!required(value, {}),
  email: ({value}) => !!CHECKS['email']!(value, {}),
  signedIn: (_args, context) => context.isSignedIn,
};

/** Their names start with `$`, which no catalog's can. */
export const jsonRenderFunctions: Record<string, FunctionType> = Object.fromEntries([
  ...Object.entries(EXPRESSIONS).map(([name, run]) => [`$${name}`, {run}]),
  ...Object.entries(STATE_ACTIONS).map(([name, run]) => [
    `$${name}`,
    {run, requiresUserActivation: true},
  ]),
]);
