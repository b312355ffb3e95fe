/** Path data by folded icon name. `scripts/icon-sets.js` makes these modules at build time. */
declare module 'icon-set:*' {
  const paths: Record<string, string>;
  export default paths;
}
