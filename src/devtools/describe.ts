import {isObject, type JsonObject} from '../common/json.js';
import type {Action} from '../model/definition.js';
import type {Instance} from '../model/instance.js';

const isAction = (value: unknown): value is Action =>
  isObject(value) && 'onSuccess' in value && ('name' in value || 'call' in value);

function resolvedAction(action: Action, instance: Instance): JsonObject {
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
    lists.has(value) ? undefined : isAction(value) ? resolvedAction(value, instance) : value,
  );
  return JSON.parse(json) as JsonObject;
}

export const typeNameOf = ({definition}: Instance) =>
  definition ? (definition.type?.alias ?? definition.type?.name ?? '(unknown type)') : '(missing)';
