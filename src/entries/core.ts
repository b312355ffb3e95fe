import './shared/with-extensions.js';
import './shared/with-express.js';
import './shared/with-policy-rules.js';

export * from './shared/client-api.js';
