// A Thompson automaton that only answers yes or no. The browser's own engine judges each single
// character, so classes and escapes mean just what they do in JavaScript. RE2 has no
// look-arounds, which password rules use.
import {TOKEN} from './backtracking-bound.js';

/** The automaton's states times the length of the text. */
const MAX_WORK = 5_000_000;
const MAX_STATES = 20_000;
const LONG_ESCAPE = String.raw`\\u[\da-fA-F]{4}|\\x[\da-fA-F]{2}|\\c[a-zA-Z]|\\0[0-7]{0,2}`;
const CODE_POINT = String.raw`\\u\{\w+\}|[\u{10000}-\u{10ffff}]`;

interface State {
  next: State[];
  /** The state takes one character that passes. */
  takes?: RegExp;
  /** The state is passed only at positions where this holds. */
  holds?: (position: number) => unknown;
  /** The last step at which the state was entered. */
  step?: number;
}

/** Makes the states of one part of a pattern, which lead on to `next`. */
type Part = (next: State, isBackward: boolean) => State;

/** Whether a match of the part ends at each position. Run backward, whether one starts there. */
function run(part: Part, characters: string[], isBackward: boolean): boolean[] {
  const end: State = {next: []};
  const start = part(end, isBackward);
  const matches: boolean[] = [];
  let open: State[] = [];
  for (let step = 0; step <= characters.length; step++) {
    const position = isBackward ? characters.length - step : step;
    const character = characters[isBackward ? position - 1 : position] ?? '';
    const advanced: State[] = [];
    for (let state: State | undefined = start; state; state = open.pop()) {
      if (state.step === step) continue;
      state.step = step;
      if (state.takes ? state.takes.test(character) : (state.holds?.(position) ?? true))
        (state.takes ? advanced : open).push(...state.next);
    }
    matches[position] = end.step === step;
    open = advanced;
  }
  return matches;
}

/** Matches in linear time. Undefined for a back-reference, a group with flags, or too much work. */
export function matchesLinearly({source, flags}: RegExp, text: string): boolean | undefined {
  const tokens = source.match(
    new RegExp(`${LONG_ESCAPE}|${flags && `${CODE_POINT}|`}${TOKEN.source}`, `g${flags}`),
  )!;
  if (tokens.some((token) => /^(\\[1-9k]|\(\?[\w-]+:)/.test(token))) return undefined;
  const characters = flags ? [...text] : text.split('');
  const isWord = (position: number) => /\w/.test(characters[position] ?? '');
  const isEdge = (position: number) => isWord(position - 1) !== isWord(position);
  const anchors: Record<string, State['holds']> = {
    '^': (position) => position === 0,
    $: (position) => position === characters.length,
    '\\b': isEdge,
    '\\B': (position) => !isEdge(position),
  };
  let room = Math.min(MAX_STATES, MAX_WORK / (characters.length + 1));
  let index = 0;

  function state(next: State[], rest?: Partial<State>): State {
    if (--room < 0) throw new RangeError();
    return {next, takes: undefined, holds: undefined, step: undefined, ...rest};
  }

  function alternatives(): Part {
    const options: Part[][] = [];
    do {
      const parts: Part[] = [];
      while (!['|', ')', undefined].includes(tokens[index])) parts.push(repeated(atom()));
      options.push(parts);
    } while (tokens[index++] === '|');
    return (next, isBackward) =>
      state(
        options.map((parts) =>
          (isBackward ? parts : parts.toReversed()).reduce(
            (after, part) => part(after, isBackward),
            next,
          ),
        ),
      );
  }

  function atom(): Part {
    const token = tokens[index++]!;
    if (!token.startsWith('(')) {
      const test = anchors[token]
        ? {holds: anchors[token]}
        : {takes: new RegExp(`^${token}$`, flags)};
      return (next) => state([next], test);
    }
    const group = alternatives();
    if (!/[=!]$/.test(token)) return group;
    const found = run(group, characters, !token.includes('<'));
    return (next) => state([next], {holds: (position) => found[position] === token.endsWith('=')});
  }

  function repeated(part: Part): Part {
    const [quantifier, sign, from, comma, to] =
      /^(?:([*+?])|\{(\d+)(,?)(\d*)\})/.exec(tokens[index] ?? '') ?? [];
    if (!quantifier) return part;
    index++;
    const least = sign ? Number(sign === '+') : Number(from);
    const isOpen = sign ? sign !== '?' : comma && !to;
    const most = isOpen ? least : sign ? 1 : Number(to || from);
    return (next, isBackward) => {
      let first = state([next]);
      if (isOpen) first.next.push(part(first, isBackward));
      for (let count = most; count > 0; count--)
        first = count > least ? state([next, part(first, isBackward)]) : part(first, isBackward);
      return first;
    };
  }

  try {
    return run(alternatives(), characters, false).includes(true);
  } catch {
    return undefined;
  }
}
