import remend from 'remend';
import {END_OF_ADDRESS} from './syntax.js';

const FENCE = /^[\s>]*(?:[-+*] +|\d+[.)] +)?(`{3,}(?!.*`)|~{3,})(.*)$/;
const REMEND = {
  linkMode: 'text-only',
  katex: false,
  htmlTags: false,
  singleTilde: false,
  comparisonOperators: false,
  setextHeadings: false,
} as const;

/** What would mean something else once the next characters come. Each is tried on the last 500. */
const UNDECIDED = [
  // A formula
  /\\\((?![^]*\\\))[^]*$|\\\[(?![^]*\\\])[^]*$/,
  // A line that is only marks, as the start of a list, a rule or an underline
  /(?<=^|\n)[\s>]*(?:[-+*#=_:| ]+|\d+[.)]? *|[-*] \[[ xX]?\]? *)$/,
  // A link's text, before the bracket of its address
  /(?<=\[[^\][]*)\]$/,
  // A line break in a cell
  /<(?:br?\s?\/?)?$/,
  // Marks with nothing after them. If they close something, remend puts them back.
  /[*_~`\\$!]+$/,
];

/** The line on which a fence opens that has not closed, or -1. */
function openFence(lines: string[]): number {
  let [at, marks] = [-1, ''];
  for (const [index, line] of lines.entries()) {
    const [, found, info] = FENCE.exec(line) ?? [];
    if (found && at < 0) [at, marks] = [index, found];
    else if (found?.startsWith(marks) && !info!.trim()) at = -1;
  }
  return at;
}

/** A table shows when the line under its head is whole. */
function withoutTableHead(lines: string[]): string[] {
  const start =
    lines.findLastIndex((line, at) => !/^\s*\|/.test(line) && (line || at < lines.length - 1)) + 1;
  return lines.length - start > 2 ? lines : lines.slice(0, start);
}

function withoutOpenDollars(text: string): string {
  const marks = [...text.matchAll(/(?<!\$)\$\$(?!\$)/g)];
  const open = marks.length % 2 ? marks.at(-1)!.index : undefined;
  // A price level is followed by plain words.
  return open === undefined || /^ [^\\^_=]{8}/.test(text.slice(open + 2))
    ? text
    : text.slice(0, open);
}

function withoutOpenAddress(text: string): string {
  const at = [...text.matchAll(/(?<!\]\()<?https?:/g)].at(-1)?.index;
  return at === undefined || END_OF_ADDRESS.test(text.slice(at)) ? text : text.slice(0, at);
}

/** Markdown that is still being written, with its open marks closed and what is undecided held back. */
export function asFarAsKnown(text: string): string {
  const lines = text.split('\n');
  const fence = openFence(lines);
  if (fence >= 0) {
    const isUndecided = fence === lines.length - 1 || /^[\s>]*[`~]*$/.test(lines.at(-1)!);
    return isUndecided ? lines.slice(0, -1).join('\n') : text;
  }
  if (FENCE.test(lines.at(-1)!)) return text;
  const known = withoutOpenAddress(withoutOpenDollars(withoutTableHead(lines).join('\n')));
  let end = known.slice(-500);
  for (const pattern of UNDECIDED) {
    if (!/\$\$$/.test(end)) end = end.replace(pattern, '');
  }
  return remend(known.slice(0, -500) + end, REMEND);
}
