import {isArray, isContainer, type JsonObject} from './json.js';
import {exceeded, type Limits} from './limits.js';

/**
 * Copies a value as plain JSON within the size limits, so that the model shares nothing with
 * its sender. `__proto__` keys are left out, and a number that JSON lacks becomes null.
 *
 * @param onLoss Told of both. With it, such a number stays in a message's components, whose compiler
 * refuses it together with the call or action around it.
 */
export function copyJson(
  source: unknown,
  limits: Limits,
  onLoss?: (what: 'key' | 'number') => void,
): unknown {
  let room = limits.messageBytes;
  let isInComponents = false;

  function copy(value: unknown, depth: number): unknown {
    room -= typeof value === 'string' ? value.length + 2 : 2;
    if (room < 0) throw exceeded(limits, 'messageBytes');
    if (typeof value === 'string' || typeof value === 'boolean') return value;
    if (typeof value === 'number') {
      if (Number.isFinite(value) || isInComponents) return value;
      onLoss?.('number');
      return null;
    }
    if (!isContainer(value)) return value === null ? null : undefined;
    if (depth > limits.jsonDepth) throw exceeded(limits, 'jsonDepth');
    if (value instanceof Date) return value.toJSON();
    if (isArray(value)) {
      const items = [];
      for (const item of value) items.push(copy(item, depth + 1) ?? null);
      return items;
    }
    const object: JsonObject = {};
    for (const key of Object.keys(value)) {
      room -= key.length + 3;
      if (onLoss && depth < 3) isInComponents = depth === 2 && key === 'components';
      if (key === '__proto__') onLoss?.('key');
      else {
        const item = copy(value[key], depth + 1);
        if (item !== undefined) object[key] = item;
      }
    }
    return object;
  }

  return copy(source, 1);
}
