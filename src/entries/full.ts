// `dist/a2ui-full.iife.js`
import './shared/with-extensions.js';
import './shared/with-express.js';
import './shared/with-policy-rules.js';

export * from './shared/page-api.js';
export * from './catalog.js';
export * from './extended.js';
