import * as z from 'zod/mini';
import {parseNumber, toText, isBlank} from '../../common/coerce.js';
import {isArray, type JsonObject} from '../../common/json.js';
import {matches} from '../../common/regex/match.js';
import type {FunctionType} from '../catalog.js';
import {pattern} from '../roles.js';

const bounds = {min: z.optional(z.number()), max: z.optional(z.number())};

const within = (amount: number, {min, max}: JsonObject) =>
  !Number.isNaN(amount) && !(amount < parseNumber(min)) && !(amount > parseNumber(max));

export const validators: Record<string, FunctionType> = {
  required: {
    args: z.object({value: z.unknown()}),
    run: ({value}) => (isArray(value) ? value.length > 0 : !isBlank(value)),
  },
  regex: {
    args: z.object({value: z.string(), pattern: pattern()}),
    run: (args) => matches(toText(args['pattern']), toText(args['value'])),
  },
  length: {
    args: z.object({value: z.string(), ...bounds}),
    run: ({value, ...range}) => within((isArray(value) ? value : toText(value)).length, range),
  },
  numeric: {
    args: z.object({value: z.number(), ...bounds}),
    run: ({value, ...range}) => within(isBlank(value) ? 0 : parseNumber(value), range),
  },
  email: {
    args: z.object({value: z.string()}),
    run: ({value}) => /^[\w.%+-]+@[a-z\d.-]+\.[a-z]{2,}$/i.test(toText(value)),
  },
};
