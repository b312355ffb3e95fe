const UNICODE_TABLES = /@bufbuild\/re2\/.*\/UnicodeTables\.js$/;
const NO_TABLES =
  'const none = new Map(); export const UnicodeTables = {CASE_ORBIT: none, CATEGORIES: none, SCRIPTS: none};';

/** DOMPurify's default lists of allowed HTML tags and of attributes. Emptying them can only allow less. */
const ALLOW_LISTS = /^(const (?:html\$1|html|svg|mathMl) = freeze\(\[)[^\]]*/gm;

/**
 * A Vite plugin that leaves two libraries' tables out of the script-tag builds. Without RE2's, `\p{…}`
 * works only in patterns that are cheap enough for the browser's own engine. DOMPurify is always
 * given lists of our own.
 */
export const omitUnusedTables = () => ({
  name: 'omit-unused-tables',
  load: (id) => (UNICODE_TABLES.test(id) ? NO_TABLES : undefined),
  transform: (code, id) =>
    id.endsWith('/purify.es.mjs') ? {code: code.replace(ALLOW_LISTS, '$1'), map: null} : undefined,
});
