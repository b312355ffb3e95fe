// What a component's checks say about the fields that they read.
import {toBoolean} from '../common/coerce.js';
import {sameJson, type Path} from '../common/json.js';
import {partsOf, type Expression} from './definition.js';
import {Evaluation, locate} from './evaluate.js';
import type {Instance} from './instance.js';

function pathsIn(expression: Expression, instance: Instance): Path[] {
  return expression.kind === 'binding'
    ? [locate(expression, instance.surface.data, instance.scope.path)]
    : partsOf(expression).flatMap((part) => pathsIn(part, instance));
}

/** The conditions that must each hold, with every `and` taken apart. */
function conditionsOf({definition}: Instance): Expression[] {
  const split = (condition: Expression): Expression[] =>
    condition.kind === 'list' || (condition.kind === 'call' && condition.name === 'and')
      ? partsOf(condition).flatMap(split)
      : [condition];
  return definition?.checks.flatMap(({condition}) => split(condition)) ?? [];
}

/** Whether a field always has that check on its own value. */
export function demands(instance: Instance, rule: 'required' | 'email'): boolean {
  return conditionsOf(instance).some(
    (condition) =>
      condition.kind === 'call' &&
      // A dialect has the same check under `$`.
      [rule, `$${rule}`].includes(condition.name) &&
      (instance.traits.enters ?? ['value']).some((prop) =>
        sameJson(pathsIn(condition, instance)[0], instance.pathOf(prop)),
      ),
  );
}

/** The data that its failing checks read. */
export const blamedPaths = (instance: Instance): Path[] =>
  conditionsOf(instance)
    .filter((condition) => !toBoolean(new Evaluation(instance).value(condition)))
    .flatMap((condition) => pathsIn(condition, instance));
