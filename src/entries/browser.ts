// `dist/a2ui.js`
import './shared/with-extensions-on-demand.js';

export * from './shared/page-api.js';
