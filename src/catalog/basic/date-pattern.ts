// Models often write the patterns of Moment.js or strftime, whose letters mean other things in TR35.

const QUOTED = /('(?:[^']|'')*'?)/;
const STRFTIME: Record<string, string> = {
  Y: 'yyyy',
  y: 'yy',
  m: 'MM',
  d: 'dd',
  e: 'd',
  B: 'MMMM',
  b: 'MMM',
  A: 'EEEE',
  a: 'EEE',
  H: 'HH',
  I: 'hh',
  M: 'mm',
  S: 'ss',
  p: 'a',
};

function fromStrftime(pattern: string): string {
  return pattern.replace(/%(-?)([a-z])|[a-z]+/gi, (token, short: string, letter = '') => {
    const field = STRFTIME[letter as string];
    return field ? field.slice(0, short ? 1 : undefined) : `'${token}'`;
  });
}

function mendLetters(part: string, hasHours: boolean): string {
  const mended = part
    .replace(/\bd{3,4}\b/g, (days) => 'E'.repeat(days.length))
    .replace(/\bDo\b|(?<![a-ce-ln-xz])D{1,2}(?![a-z])/g, (days) => (days === 'DD' ? 'dd' : 'd'))
    .replace(/YY(YY)?/g, (years) => years.toLowerCase())
    .replace(/\bA\b/g, 'a')
    .replace(/(?<=[Hh]:)MM/g, 'mm')
    .replace(/(?<=m:)SS/g, 'ss');
  return hasHours || !/[yd]/.test(mended)
    ? mended
    : mended.replace(/m+/g, (months) => months.toUpperCase());
}

/** The TR35 pattern that was plainly meant. */
export function mendPattern(pattern: string): string {
  if (/%-?[a-z]/i.test(pattern)) return fromStrftime(pattern);
  const parts = pattern.split(QUOTED);
  const hasHours = parts.some((part, index) => index % 2 === 0 && /h/i.test(part));
  return parts.map((part, index) => (index % 2 ? part : mendLetters(part, hasHours))).join('');
}

/** A field of TR35 that is not supported, and so shows as its letters. */
export const unknownField = (pattern: string) =>
  /(?<![a-z])([GQqLwWDFecKkSzZOvVXxuB])\1*(?![a-z])/.exec(
    pattern
      .split(QUOTED)
      .filter((_, index) => index % 2 === 0)
      .join(' '),
  )?.[0];
