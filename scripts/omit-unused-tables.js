/** DOMPurify's default lists of allowed HTML tags and of attributes. Emptying them can only allow less. */
const ALLOW_LISTS = /^(const (?:html\$1|html|svg|mathMl) = freeze\(\[)[^\]]*/gm;

/** A Vite plugin that leaves them out of the script-tag builds. DOMPurify is always given lists of our own. */
export const omitUnusedTables = () => ({
  name: 'omit-unused-tables',
  transform: (code, id) =>
    id.endsWith('/purify.es.mjs') ? {code: code.replace(ALLOW_LISTS, '$1'), map: null} : undefined,
});
