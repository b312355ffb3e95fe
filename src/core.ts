import {extension} from './catalog/default.js';
import * as extended from './extended.js';
import './preloaded.js';
import * as translators from './protocol/dialects/index.js';
import {dialects} from './protocol/dialects/recognise.js';

export * from './api.js';

// On a server nothing is downloaded, and every call gives its result at once.
extension.provide(extended);
dialects.provide(translators);
