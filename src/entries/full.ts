// `dist/a2ui-full.iife.js`
export * from './main-file.js';
export * from './catalog.js';
export * from './data.js';
export * from './extended.js';
