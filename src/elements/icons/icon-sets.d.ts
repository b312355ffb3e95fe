// Path data by folded icon name. `scripts/icon-sets.js` makes these modules at build time.

declare module 'virtual:icons' {
  const paths: Record<string, string>;
  export default paths;
}

/** The few that controls need at once. */
declare module 'virtual:control-icons' {
  const paths: Record<string, string>;
  export default paths;
}

/** Common Material names that the catalog lacks. */
declare module 'virtual:more-icons' {
  const paths: Record<string, string>;
  export default paths;
}
