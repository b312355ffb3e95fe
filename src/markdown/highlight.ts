import hljs from 'highlight.js/lib/common';

export type Token = [kind: string, text: string];

/** The grammars backtrack, so longer code and longer lines show plain. */
const MAX_LENGTH = 20_000;
const MAX_LINE = 2000;

const ENTITIES: Record<string, string> = {amp: '&', lt: '<', gt: '>', quot: '"', '#x27': "'"};

/** Reads the highlighter's markup back into tokens, so that no HTML string reaches the page. */
export function tokenize(code: string, language: string): Token[] | undefined {
  const isModest =
    code.length <= MAX_LENGTH && code.split('\n').every((line) => line.length <= MAX_LINE);
  if (!isModest || !hljs.getLanguage(language)) return undefined;
  const {value} = hljs.highlight(code, {language, ignoreIllegals: true});
  const open: string[] = [];
  const tokens: Token[] = [];
  for (const [piece, kind] of value.matchAll(
    /<span class="(?:hljs-)?([\w-]*)[^>]*>|<\/span>|[^<]+/g,
  )) {
    if (kind !== undefined) open.push(kind);
    else if (piece === '</span>') open.pop();
    else
      tokens.push([
        open.at(-1) ?? '',
        piece.replace(/&([#\w]+);/g, (_, name: string) => ENTITIES[name]!),
      ]);
  }
  return tokens;
}
