import {isObject, member} from '../../common/json.js';
import type {Arguments, EachItem} from './builder.js';

/** Like `args.each`, but a text that is the same for all items may name their key, as in `sort(list, $/sortBy)`. */
export function eachKey(args: Arguments, name: string): EachItem {
  const each = args.each(name);
  if (!args.has(name) || args.readsItem(name)) return each;
  return (list, frame, visit) => {
    let isKey: boolean | undefined;
    each(list, frame, (value, position) => {
      if (typeof value !== 'string') return visit(value, position);
      isKey ??= list.some((item) => isObject(item) && Object.hasOwn(item, value));
      return visit(isKey ? member(list[position], value) : value, position);
    });
  };
}
