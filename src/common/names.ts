import {distance} from 'fastest-levenshtein';

/** The form in which `skipNext`, `skip_next` and `Skip-Next` are one name. */
export const fold = (name: string) => name.replace(/[-_ ]/g, '').toLowerCase();

/** The known name that differs only in letter case or separators. */
export function respell(name: string, known: Iterable<string>): string | undefined {
  const folded = fold(name);
  return [...known].find((candidate) => fold(candidate) === folded);
}

/** The known name that was most likely meant, if any is close. */
export function nearest(name: string, known: Iterable<string>): string | undefined {
  const folded = fold(name.slice(0, 64));
  let best: string | undefined;
  let bestDistance = Math.max(2, folded.length / 2) + 0.5;
  for (const candidate of known) {
    const other = fold(candidate);
    const overlaps = folded.length > 2 && (other.includes(folded) || folded.includes(other));
    const edits = distance(folded, other);
    const score = overlaps ? Math.min(edits, 2 + edits / 100) : edits;
    if (score < bestDistance) [best, bestDistance] = [candidate, score];
  }
  return best;
}
