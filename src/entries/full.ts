// `dist/a2ui-full.iife.js`
export * from './index.js';
export * from './catalog.js';
export * from './extended.js';
