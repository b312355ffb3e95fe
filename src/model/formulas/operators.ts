// The functions that Express writes as operators, and those that find a value.
import * as z from 'zod/mini';
import {isBlank, toText} from '../../common/coerce.js';
import {isArray, member} from '../../common/json.js';
import {withoutNoise} from '../../common/noise.js';
import {partOf} from '../unchanging.js';
import type {Arguments, Builder, Builders} from './builder.js';
import {from, pathBelow} from './origins.js';
import type {Compiled} from './run.js';
import {isTrue, numberOf, refuseKeyOfList} from './values.js';
import {verdictOf} from '../../catalog/extended/compare.js';

type Operation = (a: number, b: number) => number | undefined;

function calculating(args: Arguments, operation: Operation): Compiled {
  const [left, right] = [args.value('a'), args.value('b')];
  return (frame) => {
    const a = numberOf(left(frame));
    const b = numberOf(right(frame));
    return a === undefined || b === undefined ? undefined : operation(a, b);
  };
}

const arithmetic = (description: string, operation: Operation): Builder => ({
  parameters: 'a, b',
  returns: 'number',
  description,
  build: (args) => calculating(args, operation),
});

const plus: Operation = (a, b) => withoutNoise(a + b, Math.max(Math.abs(a), Math.abs(b)));

export const operators: Builders = {
  add: {
    parameters: 'a, b',
    returns: 'any',
    description: 'a + b. It joins text if either is written as text.',
    build(args) {
      if (!args.isText('a') && !args.isText('b')) return calculating(args, plus);
      const [a, b] = [args.text('a'), args.text('b')];
      return (frame) => frame.run.embed(a(frame) + b(frame));
    },
  },
  subtract: arithmetic('a - b.', (a, b) => plus(a, -b)),
  multiply: arithmetic('a * b.', (a, b) => withoutNoise(a * b)),
  divide: arithmetic('a / b. No value if b is 0.', (a, b) => withoutNoise(a / b)),
  modulo: arithmetic('a % b, with the sign of a.', (a, b) =>
    Number.isInteger(a) && Number.isInteger(b)
      ? withoutNoise(a % b)
      : plus(a, -b * Math.trunc(withoutNoise(a / b) ?? NaN)),
  ),
  power: arithmetic('a ^ b.', (a, b) => withoutNoise(a ** b)),
  negate: {
    parameters: 'value',
    returns: 'number',
    description: '-value.',
    build(args) {
      const value = args.value('value');
      return (frame) => withoutNoise(-(numberOf(value(frame)) ?? NaN));
    },
  },
  both: {
    parameters: 'a, b',
    returns: 'any',
    description: 'a && b: b if a is true.',
    build(args) {
      const [a, b] = [args.value('a'), args.value('b')];
      const otherwise = args.isText('b') ? undefined : false;
      return (frame) => (isTrue(a(frame)) ? verdictOf(b(frame)) : otherwise);
    },
  },
  either: {
    parameters: 'a, b',
    returns: 'any',
    description: 'a || b: a if it is true, else b.',
    build(args) {
      const [a, b] = [args.value('a'), args.value('b')];
      return (frame) => {
        const first = a(frame);
        return verdictOf(isTrue(first) ? first : b(frame));
      };
    },
  },
  isFalse: {
    parameters: 'value',
    returns: 'boolean',
    description: '!value. False are false, no value, 0, an empty list and a failed check.',
    build(args) {
      const value = args.value('value');
      return (frame) => !isTrue(value(frame));
    },
  },
  otherwise: {
    parameters: 'a, b',
    returns: 'any',
    description: 'a ?? b: b if a has no value.',
    build(args) {
      const [a, b] = [args.value('a'), args.value('b')];
      return (frame) => {
        const first = a(frame);
        return isBlank(first) ? b(frame) : first;
      };
    },
  },
  if: {
    parameters: 'condition, then, else?',
    returns: 'any',
    description: 'condition ? then : else.',
    build(args) {
      const [condition, yes, no] = [
        args.value('condition'),
        args.value('then'),
        args.value('else'),
      ];
      return (frame) => (isTrue(condition(frame)) ? yes(frame) : no(frame));
    },
  },
  get: {
    parameters: 'value, key',
    returns: 'any',
    description: 'value.key: a member of an object, or an item of a list.',
    build(args) {
      const [value, name] = [args.value('value'), args.value('key')];
      return (frame) => {
        const [container, key] = [value(frame), toText(name(frame))];
        if (key === 'length' && (isArray(container) || typeof container === 'string'))
          return container.length;
        refuseKeyOfList(container, key);
        const found = partOf(container, member(container, key));
        const path = typeof found === 'object' ? pathBelow(container, key) : undefined;
        return path ? from({path}, found) : found;
      };
    },
  },
  formula: {
    parameters: 'name',
    returns: 'any',
    description: 'The value of the Formula component with that id.',
    schemas: {name: z.string()},
  },
  index: {parameters: '', returns: 'number', description: "The item's position, from 0."},
  outer: {
    parameters: 'value',
    returns: 'any',
    description: 'Works value out for the item around this one.',
  },
};
