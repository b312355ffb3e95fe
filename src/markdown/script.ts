// What a text's writing system asks of its layout.
const BEYOND_EUROPE = /[^\0-\u058f]/;
const STARTS_RIGHT_TO_LEFT = /^\P{L}*(?=\p{L})[\u0590-\u08ff\ufb1d-\ufefc\u{1e800}-\u{1efff}]/u;
const WITHOUT_SPACES = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/u;

/** Up to this length, a Chinese or Japanese text is taken for one word. */
const LONGEST_WORD = 8;

export const isRightToLeft = (text: string) =>
  BEYOND_EUROPE.test(text) && STARTS_RIGHT_TO_LEFT.test(text);

/**
 * A browser may break Chinese, Japanese and Korean after any character, so a narrow box would stack them.
 * `words` breaks at spaces only, and `lines` keeps a few characters to a line.
 */
export function wrappingOf(text: string): 'words' | 'lines' | undefined {
  if (!BEYOND_EUROPE.test(text)) return undefined;
  if (WITHOUT_SPACES.test(text)) return text.length > LONGEST_WORD ? 'lines' : 'words';
  return /\p{sc=Hangul}/u.test(text) ? 'words' : undefined;
}
