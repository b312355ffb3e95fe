/** The form in which `skipNext`, `skip_next` and `Skip-Next` are one name. */
export const fold = (name: string) => name.replace(/[-_ ]/g, '').toLowerCase();

/** The known name that differs only in letter case or separators. */
export function respell(name: string, known: Iterable<string>): string | undefined {
  const folded = fold(name);
  return [...known].find((candidate) => fold(candidate) === folded);
}

/** Levenshtein distance. Names are short, and a library for it would weigh four times as much. */
function distance(a: string, b: string): number {
  let row = Array.from({length: b.length + 1}, (_, index) => index);
  for (const letter of a) {
    let left = Infinity;
    row = row.map((above, index, previous) => {
      const diagonal = (previous[index - 1] ?? Infinity) + Number(letter !== b[index - 1]);
      return (left = Math.min(above + 1, left + 1, diagonal));
    });
  }
  return row.at(-1)!;
}

/** The known name that was most likely meant, if any is close. */
export function nearest(
  name: string,
  known: Iterable<string>,
  maxEdits = Math.max(2, name.length / 2) + 0.5,
): string | undefined {
  const folded = fold(name.slice(0, 64));
  let best: string | undefined;
  let bestDistance = Math.min(maxEdits, 16) + 0.01;
  for (const candidate of known) {
    const other = fold(candidate.slice(0, 64));
    const overlaps = folded.length > 2 && (other.includes(folded) || folded.includes(other));
    const edits = distance(folded, other);
    const score = overlaps ? Math.min(edits, 2 + edits / 50) : edits;
    if (score < bestDistance) [best, bestDistance] = [candidate, score];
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
