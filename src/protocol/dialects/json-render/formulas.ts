// json-render's arithmetic and its actions on lists, as calls of the formula language.
//
// The calls are put together as they are needed, since a `statePath` may itself be worked out. So
// a spec needs no formulas in its catalog, and no policy takes them for functions that it chose.
import type {Functions} from '../../../catalog/catalog.js';
import {toText} from '../../../common/coerce.js';
import {CodedError, quote} from '../../../common/errors.js';
import {isArray, isIndex, isObject, member} from '../../../common/json.js';
import type {JsonObject, Path} from '../../../common/json.js';
import {parsePointer} from '../../../common/pointer.js';
import {findFunction, makeCall} from '../../../model/calls.js';
import {
  literal,
  type Binding,
  type Call,
  type Expression,
  type Members,
} from '../../../model/definition.js';
import type {Evaluation} from '../../../model/evaluate.js';

export type Meaning = (args: JsonObject, context: Evaluation) => unknown;

/** A call whose function has yet to be looked up: the engine comes in another download than this file. */
type Formula = (functions: Functions) => Call;
type Argument = Formula | Expression;

const call =
  (name: string, args: Record<string, Argument>): Formula =>
  (functions) => {
    const members: Members = Object.entries(args).map(([key, each]) => [
      key,
      typeof each === 'function' ? each(functions) : each,
    ]);
    return makeCall(name, findFunction(name, functions), members, '', (each) => each);
  };

function run(formula: Formula, context: Evaluation): unknown {
  const made = formula(context.instance.surface.host.builtInFunctions);
  return made.engine!.evaluate(made, context);
}

const dataAt = (path: Path): Binding => ({kind: 'binding', path, absolute: true});

export function pathIn(statePath: unknown): Path {
  if (typeof statePath === 'string') return parsePointer(statePath);
  throw new CodedError('EXPRESSION_ERROR', 'The action needs a "statePath".');
}

type Operation = (a: Formula, b: Formula) => Formula;

const orZero = (a: Formula) => call('otherwise', {a, b: literal(0)});

/** Always a number, so that `add` never joins texts. */
const operand = (value: unknown) => orZero(call('multiply', {a: literal(value), b: literal(1)}));

const OPERATIONS: Record<string, Operation> = {
  add: (a, b) => call('add', {a, b}),
  subtract: (a, b) => call('subtract', {a, b}),
  multiply: (a, b) => call('multiply', {a, b}),
  divide: (a, b) => orZero(call('divide', {a, b})),
  mod: (a, b) => orZero(call('modulo', {a, b})),
  min: (list, of) => call('min', {list, of}),
  max: (list, of) => call('max', {list, of}),
  // Its halves go up, where those of our `round` go away from zero.
  round: (a) => call('floor', {x: call('add', {a, b: literal(0.5)})}),
  floor: (x) => call('floor', {x}),
  ceil: (x) => call('ceil', {x}),
  abs: (x) => call('abs', {x}),
};

export const math: Meaning = ({operation, a, b}, context) => {
  const build = member(OPERATIONS, toText(operation)) as Operation | undefined;
  if (!build)
    throw new CodedError('EXPRESSION_ERROR', `$math has no operation ${quote(operation)}.`, {
      expected: `one of ${Object.keys(OPERATIONS).join(', ')}`,
    });
  return run(build(operand(a), operand(b)), context);
};

const asksForId = (value: unknown) =>
  value === '$id' || (isObject(value) && Object.keys(value).join() === '$id');

const withFreshIds = (value: unknown): unknown =>
  JSON.parse(JSON.stringify(value ?? null), (_key, each) =>
    asksForId(each) ? `id-${Math.random().toString(36).slice(2)}` : each,
  );

const set = (path: Path, value: unknown) =>
  call('set', {path: dataAt(path), value: literal(value)});
const append = (path: Path, item: Argument) => call('append', {list: dataAt(path), item});
const removeAt = (path: Path, index: number) =>
  call('remove', {list: dataAt([...path, String(index)])});

const inOrder =
  (stepsFor: (...args: Parameters<Meaning>) => Formula[]): Meaning =>
  (args, context) => {
    for (const step of stepsFor(args, context)) run(step, context);
  };

const [SCREEN, EARLIER_SCREENS] = [['currentScreen'], ['navStack']];

export const LIST_ACTIONS: Record<string, Meaning> = {
  pushState: inOrder(({statePath, value, clearStatePath}) => [
    append(pathIn(statePath), literal(withFreshIds(value))),
    ...(clearStatePath ? [set(pathIn(clearStatePath), '')] : []),
  ]),
  removeState: inOrder(({statePath, index}) => {
    const path = pathIn(statePath);
    return typeof index === 'number' && isIndex(String(index)) ? [removeAt(path, index)] : [];
  }),
  push: inOrder(({screen}) => {
    const current = call('otherwise', {a: dataAt(SCREEN), b: literal('')});
    return screen ? [append(EARLIER_SCREENS, current), set(SCREEN, screen)] : [];
  }),
  pop: inOrder((_args, context) => {
    const earlier = context.value(dataAt(EARLIER_SCREENS));
    if (!isArray(earlier) || !earlier.length) return [];
    return [
      removeAt(EARLIER_SCREENS, earlier.length - 1),
      set(SCREEN, earlier.at(-1) || undefined),
    ];
  }),
};
