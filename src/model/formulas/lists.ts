import {intl} from '../../catalog/basic/intl.js';
import {isBlank, parseNumber, toText} from '../../common/coerce.js';
import {isArray, isContainer} from '../../common/json.js';
import {searchForm} from '../../common/search-form.js';
import type {Arguments, Builder, Builders} from './builder.js';
import {eachKey} from './each-key.js';
import {from, pathBelow, select} from './origins.js';
import type {Frame} from './run.js';
import {isTrue, listOf, numberOf} from './values.js';

type OnList = (list: unknown[], frame: Frame) => unknown;

const onList = (
  parameters: string,
  description: string,
  build: (args: Arguments) => OnList,
  returns: Builder['returns'] = 'array',
): Builder => ({
  parameters: `list, ${parameters}`,
  returns,
  description,
  build(args) {
    const [list, use] = [args.value('list'), build(args)];
    return (frame) => use(listOf(list(frame), args.call.name), frame);
  },
});

/** The same for values that `==` finds equal. */
const signOf = (value: unknown): string =>
  isContainer(value) ? `\0${JSON.stringify(value)}` : toText(value);

/** The positions of a list's items, grouped by their value for `by`, in order of first sight. */
function grouping(args: Arguments) {
  const each = eachKey(args, 'by');
  return (list: unknown[], frame: Frame) => {
    const groups = new Map<string, {key: unknown; positions: number[]}>();
    each(list, frame, (key, position) => {
      const sign = signOf(isContainer(key) ? frame.run.embed(key) : key);
      if (!groups.get(sign)?.positions.push(position))
        groups.set(sign, {key, positions: [position]});
    });
    return [...groups.values()];
  };
}

/** Numbers come first, then texts, and what has no value comes last in either direction. */
function sorting(args: Arguments): OnList {
  const [each, descending] = [eachKey(args, 'by'), args.value('descending')];
  return (list, frame) => {
    const direction = descending(frame);
    const sign = isTrue(direction) && !/^asc/i.test(toText(direction)) ? -1 : 1;
    const {compare} = intl(Intl.Collator, frame.run.evaluation.locale, {numeric: true});
    const keys: (number | string | undefined)[] = [];
    frame.run.spend(list.length * Math.log2(list.length + 1));
    each(list, frame, (value) => {
      const number = typeof value === 'boolean' ? Number(value) : parseNumber(value);
      keys.push(isBlank(value) ? undefined : Number.isNaN(number) ? toText(value) : number);
    });
    const positions = [...list.keys()].sort((left, right) => {
      const [a, b] = [keys[left], keys[right]];
      if (a === undefined || b === undefined)
        return Number(a === undefined) - Number(b === undefined);
      if (typeof a !== typeof b) return typeof a === 'number' ? -1 : 1;
      return sign * (typeof a === 'number' ? a - (b as number) : compare(a, b as string));
    });
    return select(list, positions);
  };
}

/** Whether a text or number in it has the word. */
function mentions(value: unknown, word: string): boolean {
  if (typeof value === 'string') return searchForm(value).includes(word);
  if (typeof value === 'number') return /^[\d.-]+$/.test(word) && String(value).includes(word);
  if (isContainer(value)) for (const key in value) if (mentions(value[key], word)) return true;
  return false;
}

/** `searchForm`, kept by position, since each key that is typed searches the same texts again. */
function rememberingForms(): (text: string, position?: number) => string {
  const [texts, forms]: [string[], string[]] = [[], []];
  return (text, position = 0) => {
    if (texts[position] !== text) {
      texts[position] = text;
      forms[position] = searchForm(text);
    }
    return forms[position]!;
  };
}

/** A search of one item costs about this many steps for each word. */
const SEARCH_STEPS = 5;

export const lists: Builders = {
  filter: onList('where*', 'The items that match.', (args) => {
    const each = args.each('where');
    return (list, frame) => {
      const positions: number[] = [];
      each(list, frame, (value, position) => void (isTrue(value) && positions.push(position)));
      return select(list, positions);
    };
  }),
  find: onList(
    'where*',
    'The first item that matches.',
    (args) => {
      const each = args.each('where');
      return (list, frame) => {
        let found = -1;
        each(list, frame, (value, position) => isTrue(value) && (found = position) >= 0);
        const path = found < 0 ? undefined : pathBelow(list, found);
        return path ? from({path}, list[found]) : list[found];
      };
    },
    'any',
  ),
  map: onList('to*', 'A value for each item. These cannot be edited.', (args) => {
    const each = args.each('to');
    return (list, frame) => {
      const values: unknown[] = [];
      each(list, frame, (value) => void values.push(frame.run.embed(value) ?? null));
      return values;
    };
  }),
  sort: onList('by*?, descending?', 'The items in order.', sorting),
  take: onList('n', 'The first n items.', (args) => {
    const n = args.value('n');
    return (list, frame) => {
      const length = Math.max(0, Math.min(numberOf(n(frame)) ?? 0, list.length));
      frame.run.spend(length);
      return select(
        list,
        Array.from({length}, (_, position) => position),
      );
    };
  }),
  unique: onList('', 'Each value once.', (args) => {
    const group = grouping(args);
    return (list, frame) =>
      select(
        list,
        group(list, frame).map(({positions}) => positions[0]!),
      );
  }),
  range: {
    parameters: 'from, to',
    returns: 'array',
    description: 'The numbers from one to the other in steps of 1, with both ends.',
    build(args) {
      const [first, last] = [args.value('from'), args.value('to')];
      return (frame) => {
        const [start = NaN, end = NaN] = [numberOf(first(frame)), numberOf(last(frame))];
        const length = Math.max(0, Math.floor(end - start) + 1) || 0;
        frame.run.spend(length * 2);
        return Array.from({length}, (_, step) => start + step);
      };
    },
  },
  groupBy: onList('by*', '[{key, items}], in order of first sight.', (args) => {
    const group = grouping(args);
    return (list, frame) =>
      from(
        {idKey: 'key'},
        group(list, frame).map(({key = null, positions}) => ({
          key,
          items: select(list, positions),
        })),
      );
  }),
  search: onList(
    'text',
    'The items that have each word in some field, ignoring case and accents. An empty text keeps all.',
    (args) => {
      const text = args.value('text');
      return (list, frame) => {
        const words = searchForm(toText(text(frame))).match(/\S+/g);
        if (!words) return list;
        frame.run.spend(list.length * words.length * SEARCH_STEPS);
        const positions: number[] = [];
        for (let position = 0; position < list.length; position++)
          if (words.every((word) => mentions(list[position], word))) positions.push(position);
        return select(list, positions);
      };
    },
  ),
  contains: {
    parameters: 'text, part',
    returns: 'boolean',
    description:
      'Whether a text has the part, ignoring case and accents; or whether a list has exactly that value.',
    build(args) {
      const [whole, part] = [args.value('text'), args.value('part')];
      const [formOfWhole, formOfPart] = [rememberingForms(), rememberingForms()];
      return (frame) => {
        const {run} = frame;
        const [within, wanted] = [whole(frame), part(frame)];
        if (!isArray(within))
          return formOfWhole(run.embed(toText(within)), frame.index).includes(
            formOfPart(toText(wanted)),
          );
        // The same list is often asked about for each item of another.
        if (!run.known.has(within)) run.known.set(within, new Set(run.embed(within).map(signOf)));
        return (run.known.get(within) as Set<string>).has(signOf(wanted));
      };
    },
  },
  join: onList(
    'separator?',
    'The items as one text, with ", " between them unless told otherwise.',
    (args) => {
      const separator = args.value('separator');
      return (list, frame) => {
        const between = toText(separator(frame) ?? ', ');
        frame.run.spend(list.length * between.length);
        return frame.run
          .embed(list)
          .filter((item) => !isBlank(item))
          .map(toText)
          .join(between);
      };
    },
    'string',
  ),
};
