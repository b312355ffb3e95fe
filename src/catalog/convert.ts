import * as z from 'zod/mini';
import {
  isBlank,
  parseBoolean,
  parseNumber,
  standsForList,
  toBoolean,
  toList,
  toText,
} from '../common/coerce.js';
import {CodedError, valueWarning, quote} from '../common/errors.js';
import {respell} from '../common/names.js';
import {isArray, isContainer, isObject, type JsonObject} from '../common/json.js';
import {meantVariant} from '../common/variants.js';
import {parseWith} from './parse.js';
import type {Shape} from './shape.js';

/** Where a conversion reports a value that it cannot use. */
export interface Refusals {
  refuse(error: unknown): void;
}

/** The value as a number, if it is one. Anything else is reported, unless it is blank: that data may still come. */
export function numberFrom(value: unknown, refusals: Refusals): number | undefined {
  const number = parseNumber(value);
  if (!Number.isNaN(number)) return number;
  if (!isBlank(value))
    refusals.refuse(
      new CodedError('VALIDATION_FAILED', `${quote(value)} is not a number.`, {
        expected: 'a number',
      }),
    );
  return undefined;
}

function nameFrom(
  {values, expected}: Shape,
  value: unknown,
  refusals: Refusals,
): string | undefined {
  const name = respell(toText(value), values!) ?? respell(meantVariant(toText(value)), values!);
  if (!name && !isBlank(value))
    refusals.refuse(valueWarning(`${quote(value)} was ignored; it must be ${expected}.`));
  return name;
}

/** How badly an object fits an option. A wrong name, such as a discriminator, counts most. */
function distance({members}: Shape, object: JsonObject): number {
  let total = Object.keys(object).filter((key) => !members?.has(key)).length;
  for (const [key, {required, schema}] of members ?? []) {
    const value = object[key];
    if (value === undefined) total += Number(required);
    else if (!isContainer(value) && schema._zod.values?.has(value as string) === false)
      total += 1000;
  }
  return total;
}

function mayHold({members, item, options, isFree}: Shape, value: unknown): boolean {
  if (isFree || options) return true;
  if (isObject(value)) return !!members;
  return isArray(value) ? !!item : !members && !item;
}

/** The option of a union that a value is meant for. Zod knows, unless the value holds bindings. */
export function optionFor(options: Shape[], value: unknown): Shape {
  const candidates = options.filter((option) => mayHold(option, value));
  if (candidates.length < 2) return candidates[0] ?? options[0]!;
  const accepted = candidates.find(({outer}) => z.validate(outer, value));
  if (accepted || !isObject(value)) return accepted ?? candidates[0]!;
  return candidates.toSorted((a, b) => distance(a, value) - distance(b, value))[0]!;
}

/** What zod makes of an input that has the right types, or else the fallback. */
export function parseInput(shape: Shape, input: unknown, refusals: Refusals): unknown {
  if (input === undefined) return shape.fallback;
  try {
    return parseWith(shape.outer, input);
  } catch (error) {
    refusals.refuse(error);
    return shape.fallback;
  }
}

/** Brings a value from the data model into a shape. */
export function convert(shape: Shape, value: unknown, refusals: Refusals): unknown {
  const {type, role, fallback, values, item, members, rest, options, input} = shape;
  if (input) return parseInput(shape, convert(input, value, refusals), refusals);
  if (value === undefined) return fallback;
  if (shape.isInput && !isContainer(value) && z.validate(shape.outer, value)) return value;
  if (value === null) return fallback;
  if (type === 'string' || role === 'openEnum') return toText(value);
  if (type === 'number') return numberFrom(value, refusals) ?? fallback;
  if (type === 'boolean') {
    if (typeof value === 'string' && value && parseBoolean(value) === undefined)
      refusals.refuse(
        valueWarning(`${quote(value)} is neither true nor false, and counts as false.`),
      );
    return toBoolean(value);
  }
  if (values)
    return values.includes(value as string) || shape.isInput
      ? value
      : (nameFrom(shape, value, refusals) ?? fallback);
  if (item) {
    const list = standsForList(value, item.members) ? Object.values(value) : toList(value);
    return list.flatMap((each) => (each === null ? [] : [convert(item, each, refusals)]));
  }
  if (options) return convert(optionFor(options, value), value, refusals);
  if (!members) return value;

  const converted: JsonObject = rest && isObject(value) ? {...value} : {};
  for (const [key, each] of members) {
    // Children and actions come only from definitions, never from data.
    if (each.role) delete converted[key];
    else converted[key] = convert(each, isObject(value) ? value[key] : value, refusals);
  }
  return converted;
}
