// Calls, as the operators that stand for them.
import {isIdentifier} from '../../common/names.js';
import {CHOICE, KEY, Level, MINUS, operatorFor} from './operators.js';

/** A text, with the level of its loosest operator. */
export interface Printed {
  text: string;
  level: number;
}

export const atom = (text: string): Printed => ({
  text,
  level: text.startsWith('-') ? Level.Prefix : Level.Key,
});

const NUMBER = /^\d[\d.e+-]*$/;

const atLeast = (least: number, {text, level}: Printed) => (level < least ? `(${text})` : text);

/** Undefined where `.key` would be read as a part of a path or a number. */
function keyed(value: Printed, key: Printed): string | undefined {
  const name = /^"(.*)"$/.exec(key.text)?.[1];
  const joins = /^\$[\w/]*$/.test(value.text) ? name !== 'length' : NUMBER.test(value.text);
  if (!isIdentifier(name) || joins || value.text === 'Math') return undefined;
  return `${atLeast(Level.Key, value)}.${name}`;
}

/** With the fewest parentheses. Undefined if no operator says just that call. */
export function asOperator(name: string, args: Map<string, Printed>): Printed | undefined {
  const operator = operatorFor(name);
  if (args.size !== operator?.parameters.length) return undefined;
  const {sign, level, parameters} = operator;
  if (!parameters.every((each) => args.has(each))) return undefined;
  const [a, b, c] = parameters.map((each) => args.get(each)!) as [Printed, Printed, Printed];
  if (operator === KEY) {
    const text = keyed(a, b);
    return text === undefined ? undefined : {text, level};
  }
  if (operator === CHOICE) return {text: `${atLeast(Level.Or, a)} ? ${b.text} : ${c.text}`, level};
  if (level === Level.Prefix) {
    // `-5` is a number, and `--` begins a comment.
    const merges = operator === MINUS && (a.text.startsWith('-') || NUMBER.test(a.text));
    return {text: sign + atLeast(merges ? Infinity : level, a), level};
  }
  const [left, right] = level === Level.Power ? [Level.Key, Level.Prefix] : [level, level + 1];
  return {text: `${atLeast(left, a)} ${sign} ${atLeast(right, b)}`, level};
}
