/** The parser is quadratic on some inputs, so longer texts show as they are. */
const MAX_MARKDOWN_LENGTH = 50_000;

const INLINE_MARK = /[*`\\\n]|(^|\W)_|~~|\]\(|&#?\w+;|https?:\/\/|\$\$/;
const BLOCK_MARK = /^\s*(#{1,6}|[-+>]|\d{1,9}[.)])\s+\S/;
const FIRST_HALF_OF_MARK = /[*`\\_~[|]|\$\$|^\s*(#+|[-+>]|\d+[.)])\s*$/;

/** One line such as `- 5 °C` or `> 50 km`, which is a figure and no list or quotation. */
export const SIGNED_FIGURE = /^ *[-+>]=? +[\p{Sc}.]?\d.*\s*$/u;

/**
 * False for text that would come out of the parser unchanged, and for labels such as `+` or `***`.
 *
 * @param isGrowing Its end may be the first half of a mark.
 */
export function needsParser(text: string, inline: boolean, isGrowing = false): boolean {
  if (text.length > MAX_MARKDOWN_LENGTH) return false;
  const hasMarks =
    INLINE_MARK.test(text) || (!inline && BLOCK_MARK.test(text) && !SIGNED_FIGURE.test(text));
  return (
    (hasMarks && /[^\s!-/:-@[-`{-~]/.test(text)) || (isGrowing && FIRST_HALF_OF_MARK.test(text))
  );
}

/** Splits a text that is one heading. From v1.0 on, that is how every heading is written. */
export function splitHeading(text: string): [level: number, content: string] {
  const marks = text.startsWith('#') && !text.includes('\n') && /^#{1,6}(?= )/.exec(text)?.[0];
  return marks ? [marks.length, text.slice(marks.length).trim()] : [0, text];
}

/** The fallback for when the parser fails or cannot be loaded. */
export const withoutMarks = (text: string) =>
  text.replace(/^ {0,3}(#{1,6}|>) /gm, '').replace(/\*\*|__|~~|`/g, '');

/** Changes only the part that differs, since setting `data` would drop the user's selection. */
export function rewrite(node: Text, text: string): void {
  const {data} = node;
  if (data === text) return;
  let same = text.startsWith(data) ? data.length : 0;
  while (same < data.length && data[same] === text[same]) same++;
  node.replaceData(same, data.length - same, text.slice(same));
}

/** Removes a node and all that follow it. */
export function removeFrom(node: ChildNode | null): void {
  while (node?.nextSibling) node.nextSibling.remove();
  node?.remove();
}
