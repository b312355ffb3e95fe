import {order} from '../../catalog/extended/compare.js';
import {isBlank} from '../../common/coerce.js';
import {isArray} from '../../common/json.js';
import {withoutNoise} from '../../common/noise.js';
import {Sum} from '../../common/sum.js';
import type {Arguments, Builder, Builders} from './builder.js';
import {eachKey} from './each-key.js';
import type {Frame} from './run.js';
import {isTrue, listOf, numberOf} from './values.js';

/** Gives the sum of the items that have a value, and how many those are. */
function totalling(args: Arguments): (frame: Frame) => [sum: number | undefined, count: number] {
  const [list, each] = [args.value('list'), eachKey(args, 'of')];
  return (frame) => {
    const sum = new Sum();
    each(listOf(list(frame), args.call.name), frame, (value) => {
      const number = numberOf(value);
      if (number !== undefined) sum.add(number);
    });
    return [sum.value, sum.count];
  };
}

const isDate = (value: unknown) => typeof value === 'string' && /^\d{4}-\d\d-\d\d/.test(value);

const extreme = (word: string, sign: number): Builder => ({
  parameters: 'list, of*?',
  returns: 'number',
  description: `The ${word} number or date of a list, or of two.`,
  build(args) {
    const first = args.value('list');
    // Made when first needed, since only the value of the first argument tells what the second is.
    let each: ReturnType<Arguments['each']> | undefined;
    let second: ReturnType<Arguments['value']> | undefined;
    const readsItem = args.readsItem('of');
    return (frame) => {
      let best: unknown;
      function offer(value: unknown): void {
        const candidate = isDate(value) ? value : numberOf(value);
        if (candidate !== undefined && (best === undefined || order(candidate, best) * sign > 0))
          best = candidate;
      }
      const given = first(frame);
      if (isArray(given)) (each ??= eachKey(args, 'of'))(given, frame, offer);
      // A list that has yet to come must not be taken for a number.
      else if (!(isBlank(given) && readsItem && !args.readsItem('list'))) {
        if (readsItem) frame.run.surprises++;
        offer(given);
        offer((second ??= args.value('of'))(frame));
      }
      return best;
    };
  },
});

export const aggregates: Builders = {
  count: {
    parameters: 'list, where*?',
    returns: 'number',
    description: 'How many items there are, or match.',
    build(args) {
      const [list, each] = [args.value('list'), args.has('where') && args.each('where')];
      return (frame) => {
        const items = listOf(list(frame), 'count');
        if (!each) return items.length;
        let count = 0;
        each(items, frame, (value) => void (isTrue(value) && count++));
        return count;
      };
    },
  },
  sum: {
    parameters: 'list, of*?',
    returns: 'number',
    description: 'The sum, which is 0 for no items. It skips what has no value.',
    build(args) {
      const total = totalling(args);
      return (frame) => total(frame)[0];
    },
  },
  average: {
    parameters: 'list, of*?',
    returns: 'number',
    description: 'The mean of the items that have a value.',
    build(args) {
      const total = totalling(args);
      return (frame) => {
        const [sum = NaN, count] = total(frame);
        return withoutNoise(sum / count);
      };
    },
  },
  min: extreme('least', -1),
  max: extreme('greatest', 1),
};
