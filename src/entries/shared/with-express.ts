// Express applies at once, with no download.
import * as compiler from '../../protocol/express/compile.js';
import {express} from '../../protocol/express/on-demand.js';

express.module.set(compiler);
