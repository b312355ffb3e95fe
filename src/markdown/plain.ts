/** The parser is quadratic on some inputs, so longer texts show as they are. */
const MAX_MARKDOWN_LENGTH = 50_000;

const INLINE_MARK = /[*`\\\n]|(^|\W)_|~~|\]\(|&#?\w+;|https?:\/\//;
const BLOCK_MARK = /^\s*(#{1,6}|[-+>]|\d{1,9}[.)])\s+\S/;

/** False for text that would come out of the parser unchanged, and for labels such as `+` or `***`. */
export function needsParser(text: string, inline: boolean): boolean {
  const hasMarks = INLINE_MARK.test(text) || (!inline && BLOCK_MARK.test(text));
  return hasMarks && text.length <= MAX_MARKDOWN_LENGTH && /[^\s!-/:-@[-`{-~]/.test(text);
}

/** Splits a text that is one heading. From v1.0 on, that is how every heading is written. */
export function splitHeading(text: string): [level: number, content: string] {
  const marks = text.startsWith('#') && !text.includes('\n') && /^#{1,6}(?= )/.exec(text)?.[0];
  return marks ? [marks.length, text.slice(marks.length).trim()] : [0, text];
}

/** The fallback for when the parser fails or cannot be loaded. */
export const withoutMarks = (text: string) =>
  text.replace(/^ {0,3}(#{1,6}|>) /gm, '').replace(/\*\*|__|~~|`/g, '');
