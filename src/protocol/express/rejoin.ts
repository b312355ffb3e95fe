import type {Token} from '../../input/express-block.js';

/** @param marks Each is one character. */
export const isMark = (token: Token | undefined, marks: string) =>
  token?.kind === 'mark' && token.text.length === 1 && marks.includes(token.text);

/** Tells where each path ends: `$/a/$/b` and `$/a/(…)` divide, and `$/a.b` is `$/a/b`. */
export function delimitPaths(tokens: Token[]): Token[] {
  const delimited: Token[] = [];
  for (let at = 0; at < tokens.length; at++) {
    let token = tokens[at]!;
    const isKey = (key: Token | undefined) =>
      key?.kind === 'name' && /^(?!length$)\w+$/.test(key.text) && !isMark(tokens[at + 3], '(');
    while (token.kind === 'path' && isMark(tokens[at + 1], '.') && isKey(tokens[at + 2])) {
      at += 2;
      token = {...token, text: token.text.replace(/(?<=\w)$/, '/') + tokens[at]!.text};
    }
    const next = tokens[at + 1];
    const divides =
      token.kind === 'path' &&
      token.text.endsWith('/') &&
      next?.indent === undefined &&
      (/^(path|number|name)$/.test(next?.kind ?? '') ||
        isMark(next, token.text === '$/' ? '(' : '(-'));
    if (!divides) delimited.push(token);
    else
      delimited.push(
        {...token, text: token.text.slice(0, -1)},
        {kind: 'mark', text: '/', line: token.line},
      );
  }
  return delimited;
}

/** Makes a name or a path that a line break has cut into one token again. */
export function rejoin(tokens: Token[]): Token[] {
  const isCutAt = (at: number) =>
    /^(name|path)$/.test(tokens[at]!.kind) &&
    tokens[at + 1]?.kind === 'name' &&
    tokens[at + 1]!.line > tokens[at]!.line;
  const joinedAt = (at: number) => tokens[at]!.text + tokens[at + 1]!.text;
  const isAssigned = (at: number) =>
    tokens[at]!.indent !== undefined && isMark(tokens[at + 1], '=');
  const mentions = new Map<string, number>();
  for (const [at, {kind, text}] of tokens.entries())
    for (const name of kind === 'name' ? [text, ...(isCutAt(at) ? [joinedAt(at)] : [])] : [])
      mentions.set(name, (mentions.get(name) ?? 0) + 1);

  /** The first half of a cut name before "=" stands alone, and the whole is used elsewhere. */
  const isCutTarget = (at: number) =>
    isCutAt(at) &&
    isAssigned(at + 1) &&
    tokens[at]!.indent !== undefined &&
    !isMark(tokens[at - 1], '=') &&
    (mentions.get(joinedAt(at)) ?? 0) > 1;
  const defined = new Set<string>();
  for (let at = 0; at < tokens.length; at++) {
    if (isCutTarget(at)) defined.add(joinedAt(at++));
    else if (isAssigned(at)) defined.add(tokens[at]!.text);
  }

  function isCutValue(at: number): boolean {
    if (!isCutAt(at) || isMark(tokens[at + 2], '=(')) return false;
    const [first, second] = [tokens[at]!, tokens[at + 1]!];
    if (first.kind === 'path') return first.text.endsWith('/') || !defined.has(second.text);
    return defined.has(joinedAt(at)) && !defined.has(first.text) && !defined.has(second.text);
  }
  const whole: Token[] = [];
  for (let at = 0; at < tokens.length; at++)
    whole.push(
      isCutTarget(at) || isCutValue(at) ? {...tokens[at]!, text: joinedAt(at++)} : tokens[at]!,
    );
  return whole;
}
