// Data that only looks like markdown. Its marks are swapped for stand-ins while the parser runs. Unlike
// escapes, those mean the same inside code and addresses, and leave every offset as it is.
const MARKS = '*_\\~';
/** Noncharacters, which Unicode keeps for such use. */
const STAND_INS = '\ufdd0\ufdd1\ufdd2\ufdd3';

/** Left as they are, so that nothing inside them is taken for data. */
const FORMULA = /\\\(.{1,500}?\\\)|\\\[.{1,500}?\\\]/u;

const DATA = [
  // 555****0142 and 2*3*4, but not the end of **A**pple
  /(?<=[\p{sc=Latin}\d])(?!(?<=\*\*[\p{L}\d]{1,40})\*\*[^*])\*+(?=[\p{sc=Latin}\d])/u,
  // ***-**-1234
  /(?<!\S)\*{1,20}(?:[-./]\*{1,20}){1,5}(?=[-./]?\d)/u,
  // C:\Program Files\_old and \\server\share
  /(?:\b[A-Za-z]:|(?<!\S)\\(?=\\\w)|%\w{1,40}%|(?<!\S)\.\.?)\\(?:[^\\\s`*|]{1,80}(?: [^\\\s`*|]{1,80}){0,3}\\)*(?:[^\s`*|]|\*(?=\.))*/u,
  // src/**/*.ts
  /(?<=\/)\*{1,2}(?=\/|\.\w)|(?<=[\s,;])\*(?=\.\w)/u,
  // /__tests__/ and __init__.py
  /(?<=\/)_\w*|\b_\w{1,80}_(?=\/|\.\w)/u,
];
const FORMULA_OR_DATA = new RegExp(
  `(${FORMULA.source})|${DATA.map(({source}) => source).join('|')}`,
  'gu',
);

export const shieldData = (text: string) =>
  text.replace(
    FORMULA_OR_DATA,
    (match, formula?: string) =>
      formula ?? match.replace(/[*_\\~]/g, (mark) => STAND_INS[MARKS.indexOf(mark)]!),
  );

/** In an address, the parser has percent-encoded them. */
export const unshield = (html: string) =>
  html.replace(
    /[\ufdd0-\ufdd3]|%EF%B7%9[0-3]/g,
    (standIn) => MARKS[STAND_INS.indexOf(decodeURI(standIn))]!,
  );
