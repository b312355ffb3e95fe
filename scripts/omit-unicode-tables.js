/**
 * A Vite plugin that leaves RE2's Unicode property tables out of the script-tag builds. There,
 * `\p{…}` works only in patterns that are cheap enough for the browser's own engine.
 */
export const omitUnicodeTables = () => ({
  name: 'omit-unicode-tables',
  load: (id) =>
    /@bufbuild\/re2\/.*\/UnicodeTables\.js$/.test(id)
      ? 'const none = new Map(); export const UnicodeTables = {CASE_ORBIT: none, CATEGORIES: none, SCRIPTS: none};'
      : undefined,
});
