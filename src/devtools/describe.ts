import {type JsonObject} from '../common/json.js';
import type {Action, Definition} from '../model/definition.js';
import type {Instance} from '../model/instance.js';

const isAction = (value: unknown, {actions}: Definition): value is Action =>
  actions.includes(value as Action);

function resolvedAction(action: Action, instance: Instance): JsonObject {
  if ('steps' in action) {
    const steps = action.steps.map((step) => resolvedAction(step, instance));
    return steps.length === 1 ? steps[0]! : {steps};
  }
  if ('confirm' in action) return {call: 'confirm'};
  if ('target' in action) return {call: 'set'};
  if ('call' in action) return {call: action.call.kind === 'call' ? action.call.name : undefined};
  // Through the instance, whose evaluator may be in another bundle than this one.
  const {context} = instance.props({
    ...instance.definition!,
    constants: {},
    bound: [['context', action.context]],
  });
  return {name: action.name, context};
}

/** A component's properties as they are now: bindings read, and actions as they would be sent. */
export function resolvedProps(instance: Instance): JsonObject {
  const {definition} = instance;
  if (!definition) return {};
  const lists = new Set<unknown>(definition.children);
  const json = JSON.stringify(instance.props(definition), (_key, value: unknown) =>
    lists.has(value)
      ? undefined
      : isAction(value, definition)
        ? resolvedAction(value, instance)
        : value,
  );
  return JSON.parse(json) as JsonObject;
}

export const typeNameOf = ({definition}: Instance) =>
  definition ? (definition.type?.alias ?? definition.type?.name ?? '(unknown type)') : '(missing)';
