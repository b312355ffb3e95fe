import * as z from 'zod/mini';
import {toText} from '../../common/coerce.js';
import {NOT_SENT, type FunctionDefinition} from '../catalog.js';
import {isEqual, order} from './compare.js';

const pair = z.object({a: z.unknown(), b: z.unknown()});

const comparison = (
  name: string,
  sign: string,
  holds: (a: unknown, b: unknown) => boolean,
): FunctionDefinition => ({
  name,
  description: `Whether a ${sign} b.`,
  args: pair,
  returnType: 'boolean',
  compares: holds,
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
    description: 'A step: stops if a check of a visible input fails, and moves the focus there.',
    args: z.object({}),
    returnType: 'void',
    requiresUserActivation: true,
    run: (_args, context) => context.validateForm() || NOT_SENT,
  },
];
