import './shared/with-extensions-on-demand.js';
import './shared/with-express.js';
import './shared/with-policy-rules.js';

export * from './shared/page-api.js';
