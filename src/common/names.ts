import type {JsonObject} from './json.js';

/** The form in which `skipNext`, `skip_next` and `Skip-Next` are one name. */
export const fold = (name: string) => name.replace(/[-_ ]/g, '').toLowerCase();

/** The known name that differs only in letter case or separators. */
export function respell(name: string, known: Iterable<string>): string | undefined {
  const folded = fold(name);
  return [...known].find((candidate) => fold(candidate) === folded);
}

/** The object with known keys in their right spelling, and without members that are null. */
export function withKnownKeys(object: JsonObject, known: readonly string[]): JsonObject {
  const entries = Object.entries(object);
  if (entries.every(([key, value]) => value !== null && known.includes(key))) return object;
  return Object.fromEntries(
    entries.flatMap(([key, value]) => {
      const meant = respell(key, known) ?? key;
      return value === null ? [] : [[meant in object ? key : meant, value]];
    }),
  );
}

/** How many letters differ, with two that are swapped counting as one. */
function distance(a: string, b: string): number {
  const rows = [Array.from({length: b.length + 1}, (_, index) => index)];
  for (let i = 1; i <= a.length; i++) {
    const [above, row] = [rows[i - 1]!, [i]];
    for (let j = 1; j <= b.length; j++) {
      const isSwap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const swapped = isSwap ? rows[i - 2]![j - 2]! + 1 : Infinity;
      row[j] = Math.min(
        above[j]! + 1,
        row[j - 1]! + 1,
        above[j - 1]! + Number(a[i - 1] !== b[j - 1]),
        swapped,
      );
    }
    rows.push(row);
  }
  return rows[a.length]![b.length]!;
}

const wordsOf = (name: string) =>
  name.toLowerCase() === name ? name.split(/[-_ ]/) : humanise(name).toLowerCase().split(' ');

/** Whether one name is the other with a word before or after it. */
function extendsByWord(a: string, b: string): boolean {
  const [short, long] = [wordsOf(a), wordsOf(b)].sort((left, right) => left.length - right.length);
  const ends = [long!.slice(1), long!.slice(0, -1)];
  return short!.join('').length > 2 && ends.some((end) => end.join() === short!.join());
}

/**
 * The known name that was likely meant, if there is one.
 *
 * @param maxEdits If given, only a misspelling counts.
 */
export function nearest(
  given: string,
  known: Iterable<string>,
  maxEdits?: number,
): string | undefined {
  const name = given.slice(0, 64);
  const folded = fold(name);
  const limit = maxEdits ?? Math.min(Math.floor(folded.length / 3), 3);
  let best: string | undefined;
  let bestScore = limit + 1;
  for (const candidate of known) {
    const other = candidate.slice(0, 64);
    const edits = distance(folded, fold(other));
    const isLonger = edits > limit && maxEdits === undefined && extendsByWord(name, other);
    const score = isLonger ? limit + edits / 100 : edits;
    if (score < bestScore) [best, bestScore] = [candidate, score];
  }
  return best;
}

export const withArticle = (type: string) => `${/^[aeiou]/.test(type) ? 'an' : 'a'} ${type}`;

/** `dataSource` and `data_source` become "Data source". */
export const humanise = (key: string) =>
  key
    .replace(/(?<=[a-z\d])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
    .replace(/[_-]+/g, ' ')
    .replace(/^./, (letter) => letter.toUpperCase());

/** The protocol wants a catalog's names to be UAX #31 identifiers. */
export const isIdentifier = (name: string | undefined) =>
  /^[\p{XID_Start}_]\p{XID_Continue}*$/u.test(name ?? '');

/** `FileUpload` becomes `file-upload`, as in its tag and its folder. */
export const kebabCase = (name: string) => name.replace(/(?<=.)[A-Z]/g, '-$&').toLowerCase();
