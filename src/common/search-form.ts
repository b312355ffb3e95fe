/** Letters that Unicode does not split into a plain letter and an accent, as they are typed on a keyboard without them. */
const PLAIN_LETTERS: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ħ: 'h',
  ı: 'i',
  ς: 'σ',
};

/**
 * Latin, Greek and Cyrillic accents, and the optional vowel signs of Hebrew and Arabic.
 * The marks of other scripts stay, since a word without them is another word.
 */
const ACCENTS = /[\u0300-\u036f\u05b0-\u05bd\u064b-\u0652]/g;

/** A text without its letter case and accents, so that "malaga" finds "Málaga". Give it both the query and what is searched. */
export function searchForm(text: string): string {
  // Nearly all text that is searched is plain, and normalizing takes several times as long.
  if (!/[^ -~]/.test(text)) return text.toLowerCase();
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(ACCENTS, '')
    .replace(/[ßæœøłđðþħıς]/g, (letter) => PLAIN_LETTERS[letter] ?? letter)
    .normalize('NFC');
}
