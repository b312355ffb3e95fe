export * from '../frameworks/svelte/mount.js';
