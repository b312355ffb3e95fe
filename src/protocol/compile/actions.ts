import * as z from 'zod/mini';
import {refusedValue} from '../../model/calls.js';
import {isArray, isObject, member, type JsonObject} from '../../common/json.js';
import {below} from '../../common/pointer.js';
import {literal} from '../../model/definition.js';
import type {Action, Check, Expression, Members} from '../../model/definition.js';
import {valueError} from '../translation.js';
import {ANY, shapeOf, TEXT} from '../../catalog/shape.js';
import type {ValueCompiler} from './values.js';
import type {Evaluation} from '../../model/evaluate.js';

const anything = z.optional(z.unknown());
const eventSchema = z.object({name: z.string(), context: anything, userMessage: anything});
const entrySchema = z.object({key: z.string(), value: anything});

const callKeyOf = (value: object) => ['@call', 'call'].find((key) => key in value);

/** An unknown function is reported once, as its message is read. */
const refusedFor = ({message, path}: {message: string; path: string}, at: string) =>
  refusedValue(message, at, /\/@?call$/.test(path));

function readContext(context: unknown, at: string, compiler: ValueCompiler): Expression {
  const {translation} = compiler;
  if (isObject(context)) return compiler.freeRecord(context, at);
  const members: Members = [];
  if (isArray(context)) {
    for (const [index, each] of context.entries()) {
      const place = `${at}/${index}`;
      const entry = translation.attempt(place, () => translation.parse(entrySchema, each, place));
      if (!entry || entry.key === '__proto__') continue;
      members.push([entry.key, compiler.compile(ANY, entry.value, `${place}/value`)]);
    }
  } else if (context !== undefined && context !== null) {
    translation.caught(valueError(at, 'an object', context), at);
  }
  return {kind: 'record', members};
}

const optionalText = z.optional(z.string());
const QUESTION = shapeOf(
  z.object({
    title: z.string(),
    message: optionalText,
    variant: z.optional(z.enum(['default', 'danger'])),
    confirmLabel: optionalText,
    cancelLabel: optionalText,
  }),
);

export function readAction(given: unknown, at: string, compiler: ValueCompiler): Action {
  if (isArray(given)) {
    compiler.translation.warn(
      at,
      'A list was read as steps. Write {"functionCall": …} with the function steps.',
    );
    return {steps: given.map((step, index) => readAction(step, `${at}/${index}`, compiler))};
  }
  compiler.checkMarks(given, at, ['@action', '@functionCall']);
  // Newer drafts have `{"@action": {name, context}}` and `{"@functionCall": …}`.
  const draft = member(given, '@action');
  const value = member(draft, 'name') ? {event: draft} : (draft ?? given);
  if (!isObject(value))
    throw valueError(at, 'an object such as {"event":{"name":"submit"}}', value);
  const {confirm, onSuccess, onError, ...own} = value;
  const action = readEventOrCall(own, at, compiler);
  if (!confirm && !onSuccess && !onError) return action;
  const followUp = (given: unknown, key: keyof typeof OUTCOMES) =>
    isObject(given)
      ? compiler.translation.attempt(`${at}/${key}`, () =>
          readFollowUp(given, key, `${at}/${key}`, compiler),
        )
      : undefined;
  const steps = [
    confirm ? {confirm: compiler.compile(QUESTION, confirm, `${at}/confirm`)} : undefined,
    {steps: [action], onError: followUp(onError, 'onError')},
    followUp(onSuccess, 'onSuccess'),
  ];
  return {steps: steps.filter((step) => !!step)};
}

/** By follow-up, the text that stands for the action's outcome. */
const OUTCOMES = {
  onSuccess: ['$result', 'result'],
  onError: ['$error.message', 'errorMessage'],
} as const;

function readFollowUp(
  {set, ...next}: JsonObject,
  key: keyof typeof OUTCOMES,
  at: string,
  compiler: ValueCompiler,
): Action {
  const [placeholder, part] = OUTCOMES[key];
  const run = (_: unknown, context: unknown) => (context as Evaluation).outcome[part];
  const outcome: Expression = {kind: 'call', name: `@${part}`, type: {run}, args: [], at};
  const steps = Object.entries(isObject(set) ? set : {}).map(([path, value]): Action => ({
    target: compiler.binding({path}, 'path', at),
    value: value === placeholder ? outcome : compiler.compile(ANY, value, below(`${at}/set`, path)),
  }));
  if (Object.keys(next).length) steps.push(readAction(next, at, compiler));
  return {steps, isFollowUp: true};
}

function readEventOrCall(value: JsonObject, at: string, compiler: ValueCompiler): Action {
  const {translation} = compiler;
  const {event = null} = value;
  const functionKey = '@functionCall' in value ? '@functionCall' : 'functionCall';
  const functionCall = value[functionKey];
  if (isObject(functionCall)) {
    const key = callKeyOf(functionCall) ?? translation.version.syntax.callKey ?? 'call';
    const before = translation.lastLoss;
    const call = compiler.call(functionCall, key, `${at}/${functionKey}`);
    const action = call.kind === 'call' ? call.engine?.asAction(call) : undefined;
    // Steps that cannot all run must not begin.
    const loss = translation.lastLoss;
    return action && loss !== before ? {call: refusedFor(loss!, at)} : (action ?? {call});
  }

  const isFlat = event === null;
  const place = isFlat ? at : `${at}/event`;
  const {name, context, userMessage} = translation.parse(
    eventSchema,
    isFlat ? value : event,
    place,
  );
  if (isFlat !== !!translation.version.syntax.wrapped) compiler.foreign(at, 'This form of action');
  const before = translation.lastLoss;
  const action = {
    name,
    context: readContext(context, `${place}/context`, compiler),
    userMessage: compiler.compile(ANY, userMessage, `${place}/userMessage`),
  };
  const loss = translation.lastLoss;
  return loss && loss !== before ? {name, context: refusedFor(loss, place)} : action;
}

/** A rule that cannot be read fails, so that a broken check never lets bad input through. */
export function readChecks(rules: unknown, at: string, compiler: ValueCompiler): Check[] {
  const {translation} = compiler;
  if (rules === undefined || rules === null) return [];
  if (!isArray(rules)) translation.warn(at, '"checks" must be a list of rules.');
  return (isArray(rules) ? rules : [rules]).map((rule, index) => {
    const place = `${at}/${index}`;
    const {message, ...rest} = isObject(rule) ? rule : {message: undefined};
    const isBare = !('condition' in rest);
    if (!isBare) compiler.checkMarks(rule, place, []);
    const source = isBare ? rest : rest['condition'];
    const sourceAt = isBare ? place : `${place}/condition`;
    const condition = translation.attempt(sourceAt, () => {
      if (typeof source === 'boolean') return literal(source);
      const object = isObject(source) ? source : {};
      const callKey = callKeyOf(object);
      if (callKey) return compiler.call(object, callKey, sourceAt);
      const pathKey = ['@path', 'path'].find((key) => key in object);
      if (pathKey) return compiler.binding(object, pathKey, sourceAt);
      throw valueError(
        `${place}/condition`,
        'a function call or a binding',
        isBare ? undefined : source,
      );
    });
    return {
      condition: condition ?? literal(false),
      message: compiler.compile(TEXT, message, `${place}/message`),
    };
  });
}
