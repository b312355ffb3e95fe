/** Set by `vite.config.ts`. False only in `a2ui.iife.js`, which leaves out the large parts. */
declare const WITH_EXTENSIONS: boolean;
