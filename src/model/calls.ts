import type {Functions, FunctionType} from '../catalog/catalog.js';
import {nearest} from '../common/names.js';
import {CodedError, quote, ReportedError} from '../common/errors.js';
import {isObject} from '../common/json.js';
import type {Call, Expression, Members} from './definition.js';

export function findFunction(name: string, functions: Functions): FunctionType {
  const type = functions.get(name);
  if (type) return type;
  throw new CodedError('EXPRESSION_ERROR', `There is no function ${quote(name)}.`, {
    expected: `one of ${[...functions.keys()].join(', ')}`,
    suggestion: nearest(name, functions.keys()),
  });
}

/** Builds a call, with its format string argument, if it has one, passed through `interpolate`. */
export function makeCall(
  name: string,
  type: FunctionType,
  given: Members,
  at: string,
  interpolate: (source: Expression) => Expression,
): Call {
  const args: Members = given.map(([key, value]) => [
    key,
    key === type.interpolates ? interpolate(value) : value,
  ]);
  return {kind: 'call', name, type, args, at, engine: type.engine as Call['engine']};
}

/**
 * Stands where a value was refused as its message was read. It fails, and so does the call, check or
 * action around it. Only a click reports it again, and not even that if it `isToldOnce`.
 */
export function refusedValue(reason: string, at: string, isToldOnce = false): Call {
  const type: FunctionType = {
    run(_, {isGesture}) {
      if (isGesture && !isToldOnce) throw new CodedError('EXPRESSION_ERROR', reason);
      throw new ReportedError(reason);
    },
  };
  return {kind: 'call', name: '@refused', type, args: [], at};
}

/** The same for equal calls, in whatever order their keys were written. */
export const keyOfCall = (...parts: unknown[]) =>
  JSON.stringify(parts, (_, value: unknown) =>
    isObject(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value,
  );
