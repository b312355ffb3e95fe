import type {Functions, FunctionType} from '../catalog/catalog.js';
import {nearest} from '../common/names.js';
import {CodedError, quote} from '../common/errors.js';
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
  return {kind: 'call', name, type, args, at};
}
