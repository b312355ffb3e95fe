/** The file of `entries/modules/` that `vite.config.ts` has chosen for this build. */
declare module 'virtual:modules' {
  export const modules: import('./modules.js').Modules;
}
