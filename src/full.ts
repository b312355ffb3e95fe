// The entry of `dist/a2ui-full.iife.js`: everything that renders, in one file.
export * from './index.js';
export * from './authoring/index.js';
export * from './extended.js';
