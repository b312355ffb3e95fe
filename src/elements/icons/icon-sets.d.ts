/** Path data by folded icon name. `scripts/icon-sets.js` makes this module at build time. */
declare module 'virtual:icons' {
  type Paths = Record<string, string>;
  type Load = () => Promise<{default: Paths}>;

  export const builtIn: Paths;
  /** The catalog's icons, dealt out in turn. */
  export const groups: Load[];
  export const loadExtra: Load;
}
