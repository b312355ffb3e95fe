import './index.js';

export * from '../frameworks/vue/components.js';
export * from '../frameworks/vue/mount.js';
