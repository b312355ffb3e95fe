import {differences} from '../common/differences.js';
import {quote} from '../common/errors.js';
import {member, sameJson, toWire, type JsonObject} from '../common/json.js';
import {toPointer} from '../common/pointer.js';
import {childIds, literal, nameReadBy} from '../model/definition.js';
import type {Action, Call, Definition, Expression, Members} from '../model/definition.js';
import type {Surface} from '../model/surface.js';

/** The members of a compiled value that say where it was written or looked up. */
const INCIDENTAL = new Set(['at', 'type', 'functions', 'catalogId', 'engine']);

const isEmpty = (expression: unknown) =>
  sameJson(member(expression, 'members'), []) || sameJson(member(expression, 'value'), {});

/** A question's texts, whether they came as one object or as arguments. */
function questionIn(question: Expression): JsonObject {
  const members: Members =
    question.kind === 'record'
      ? question.members
      : Object.entries(Object(member(question, 'value')) as JsonObject).map(([key, value]) => [
          key,
          literal(value),
        ]);
  const bare = (each: Expression): Expression =>
    each.kind === 'convert' ? bare(each.source) : each;
  return Object.fromEntries(members.map(([key, each]) => [key, bare(each)]));
}

/** The same for a list of steps as for the keys `confirm`, `onSuccess` and `onError`. */
function stepsOf(action: Action): unknown[] {
  if ('steps' in action) {
    const steps = action.steps.flatMap(stepsOf);
    const onError = action.onError ? stepsOf(action.onError) : [];
    return onError.length ? [{steps, onError}] : steps;
  }
  if ('confirm' in action) return [{confirm: questionIn(action.confirm)}];
  if ('target' in action) return [{set: {path: action.target, value: action.value}}];
  if ('call' in action && action.call.kind === 'call' && action.call.name === 'set')
    return [{set: Object.fromEntries(action.call.args)}];
  return [{...action}];
}

/** By property, without the ids of children and formulas, which Express may choose anew. */
function meaningOf(definition: Definition): {properties: JsonObject; formulas: string[]} {
  const {type, constants, bound, checks, visible, disabled, metadata, children} = definition;
  const lists = new Set<unknown>(children);
  const actions = new Set<unknown>(definition.actions);
  const formulas: string[] = [];
  function essence(this: JsonObject, key: string, value: unknown): unknown {
    if (actions.has(value)) return stepsOf(value as Action);
    const formula = member(value, 'kind') === 'call' ? nameReadBy(value as Call) : undefined;
    if (formula !== undefined) return (formulas.push(formula), 'a formula');
    if (lists.has(this)) {
      if (key === 'ids') return (value as string[]).length;
      return /^(at|template)$/.test(key) || (key === 'items' && this['formula'])
        ? undefined
        : value;
    }
    if (key === 'context' && isEmpty(value)) return undefined;
    if (!('kind' in this)) return value;
    if (key === 'members' || key === 'args') return Object.fromEntries(value as Members);
    if (key === 'name') return String(value).replace(/^@(?=result$|errorMessage$)/, '');
    return INCIDENTAL.has(key) ? undefined : value;
  }
  const all = {...constants, ...Object.fromEntries(bound), checks, visible, disabled, metadata};
  const properties = JSON.parse(
    JSON.stringify({...all, component: type?.name}, essence),
  ) as JsonObject;
  return {properties, formulas};
}

function* changedComponents(before: Surface, after: Surface): Generator<string> {
  const twins = new Map([['root', 'root']]);
  for (const [id, twinId] of twins) {
    const [own, twin] = [before.definitionOf(id), after.definitionOf(twinId)];
    if (!own) continue;
    if (!twin) {
      yield `the component ${quote(id)} is missing`;
      continue;
    }
    const [meant, said] = [meaningOf(own), meaningOf(twin)];
    for (const name of Object.keys({...meant.properties, ...said.properties}))
      if (!sameJson(meant.properties[name], said.properties[name]))
        yield `${quote(name)} of ${quote(id)} differs`;
    const twinIds = childIds(twin);
    childIds(own).forEach((child, index) => twins.set(child, twinIds[index] ?? ''));
    meant.formulas.forEach((name, index) => twins.set(name, said.formulas[index] ?? ''));
  }
}

function* changesIn(before: Surface, after: Surface | undefined): Generator<string> {
  if (!after) return yield 'it is missing';
  // v0.9.1 differs from v0.9 only in its name.
  if (!before.version.startsWith(after.version))
    yield `its version is ${after.version}, not ${before.version}`;
  for (const {path} of differences(toWire(before.data.peek([])), toWire(after.data.peek([]))))
    yield `the data at ${toPointer(path)} differs`;
  yield* changedComponents(before, after);
}

/** In sentences, how the surfaces that a converted text makes differ from those of its source. */
export function changesOfMeaning(before: Surface[], after: Surface[]): string[] {
  const find = (surfaces: Surface[], id: string) => surfaces.find((each) => each.id === id);
  return [...new Set([...before, ...after].map(({id}) => id))].flatMap((id) => {
    const source = find(before, id);
    const changes = source ? [...changesIn(source, find(after, id))] : ['it should not exist'];
    return changes.map((change) => `The surface ${quote(id)} changes in Express: ${change}.`);
  });
}
