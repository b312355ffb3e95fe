export * from '../frameworks/svelte.js';
