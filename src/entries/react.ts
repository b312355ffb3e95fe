import './index.js';

export * from '../frameworks/react/components.js';
export * from '../frameworks/react/portals.js';
