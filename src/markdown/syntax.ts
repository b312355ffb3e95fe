// GitHub's markdown, with the departures that `docs/text.md` lists.
import {Marked, Renderer, Tokenizer, type Token, type TokenizerAndRendererExtension} from 'marked';
import cjkFriendly from 'marked-cjk-friendly';
import {unshield} from './literal-data.js';

const escape = (text: string) => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** An address ends at CJK punctuation, and at a CJK word that does not begin a part of its path. */
export const END_OF_ADDRESS =
  /[\s\u3000-\u3002\u3008-\u301f\uff01-\uff0f\uff1a-\uff20\u060c\u061f]|(?<=[A-Za-z\d])[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/u;

const FORMULA =
  /^(?:\\\(([^]{1,4000}?)\\\)|\\\[([^]{1,4000}?)\\\]|\$\$(?!\$)([^]{1,4000}?)\$\$(?!\$))/;

/** Between `$$`, as opposed to the text between two price levels. */
const looksLikeTex = (tex: string) => /[\\^_=]|^\n|^\w(.*\S)?$/.test(tex);

function readFormula(source: string) {
  const [raw, inline, display, dollars] = FORMULA.exec(source) ?? [];
  if (!raw || (dollars && !looksLikeTex(dollars))) return undefined;
  return {type: 'formula', raw, text: inline ?? display ?? dollars};
}

const formulas: TokenizerAndRendererExtension[] = [
  {
    name: 'formula',
    level: 'inline',
    start: (source) => (source.includes('$$') ? source.indexOf('$$') : undefined),
    tokenizer: (source, tokens) =>
      tokens.at(-1)?.raw.endsWith('$') ? undefined : readFormula(source),
    renderer: ({raw}) => `<span data-formula>${escape(raw)}</span>`,
  },
  // As a block too, or a line of it that starts with a minus would begin a list.
  {
    name: 'formulaBlock',
    level: 'block',
    tokenizer(source) {
      const formula = /^(\$\$|\\\[) *\n/.test(source) && readFormula(source);
      if (!formula || /^ *\S/.test(source.slice(formula.raw.length))) return undefined;
      return {type: 'paragraph', raw: formula.raw, text: formula.raw, tokens: [formula]};
    },
  },
];

const marked = new Marked(cjkFriendly(), {
  breaks: true,
  extensions: formulas,
  // `undefined` switches a rule off, and `false` leaves the text to the standard rule.
  tokenizer: {
    html: () => undefined,
    tag: () => undefined,
    del: (source) => (source.startsWith('~~') ? false : undefined),
    url(source) {
      if (!/^https?:/.test(source)) return undefined;
      return Tokenizer.prototype.url.call(this, source.split(END_OF_ADDRESS, 1)[0]!);
    },
  },
  renderer: {
    image: ({text}) => escape(text),
    checkbox: ({checked}) => (checked ? '☑ ' : '☐ '),
    code: ({text, lang = ''}) =>
      `<pre data-language="${escape(lang.split(/\s/)[0]!)}"><code>${escape(text)}</code></pre>`,
    tablecell(cell) {
      return Renderer.prototype.tablecell
        .call(this, cell)
        .replace(/<code>.*?<\/code>|&lt;br ?\/?&gt;/gi, (it: string) =>
          it[0] === '<' ? it : '<br>',
        );
    },
  },
});

/** Shapes that no real text has, on which the parser or the layout would take seconds. */
function refusePathological(text: string): void {
  const lines = text.split('\n');
  const mostCells = lines.reduce((most, line) => Math.max(most, line.split('|').length), 0);
  if (
    mostCells * lines.length > 50_000 ||
    /[*_)]{200}/.test(text) ||
    lines.some((line) => /^(\s*(>|[-+*]\s|\d+[.)]\s)){20}|^\s{200}\S/.test(line))
  )
    throw new Error('The markdown is nested too deeply or too large.');
}

export function blocksOf(shielded: string): Token[] {
  refusePathological(shielded);
  return marked.lexer(shielded);
}

export const htmlOfBlocks = (blocks: Token[]) => unshield(marked.parser(blocks));

export function htmlOfLine(shielded: string): string {
  refusePathological(shielded);
  return unshield(marked.parseInline(shielded, {async: false}));
}
