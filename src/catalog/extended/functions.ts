import * as z from 'zod/mini';
import {parseNumber, toText} from '../../common/coerce.js';
import {sameJson} from '../../common/json.js';
import {NOT_SENT, type FunctionDefinition} from '../catalog.js';

const pair = z.object({a: z.unknown(), b: z.unknown()});

/** A number that was typed into a field is text, and still compares as a number. */
function order(a: unknown, b: unknown): number {
  const difference = parseNumber(a) - parseNumber(b);
  if (!Number.isNaN(difference) || !a || !b || typeof a !== 'string' || typeof b !== 'string')
    return difference;
  return a < b ? -1 : Number(a > b);
}

const isEqual = (a: unknown, b: unknown) =>
  sameJson(a ?? null, b ?? null) || (typeof a !== typeof b && order(a, b) === 0);

const comparison = (
  name: string,
  sign: string,
  holds: (a: unknown, b: unknown) => boolean,
): FunctionDefinition => ({
  name,
  description: `Whether a ${sign} b.`,
  args: pair,
  returnType: 'boolean',
  run: ({a, b}) => holds(a, b),
});

export const extendedFunctions: FunctionDefinition[] = [
  comparison('eq', '=', isEqual),
  comparison('neq', '≠', (a, b) => !isEqual(a, b)),
  comparison('gt', '>', (a, b) => order(a, b) > 0),
  comparison('gte', '≥', (a, b) => order(a, b) >= 0),
  comparison('lt', '<', (a, b) => order(a, b) < 0),
  comparison('lte', '≤', (a, b) => order(a, b) <= 0),
  {
    name: 'signedIn',
    description: 'Whether the user is signed in.',
    args: z.object({}),
    returnType: 'boolean',
    run: (_args, context) => context.isSignedIn,
  },
  {
    name: 'url',
    description: 'Checks for an http or https address.',
    args: z.object({value: z.string()}),
    returnType: 'validationResult',
    run: ({value}) => /^https?:\/\/\S+$/i.test(toText(value)) && URL.canParse(toText(value)),
  },
  {
    name: 'validateForm',
    description:
      "As an action: shows every failed check of the surface. The action's onSuccess runs only if there is none.",
    args: z.object({}),
    returnType: 'void',
    requiresUserActivation: true,
    run: (_args, context) => context.validateForm() || NOT_SENT,
  },
];
