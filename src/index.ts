import './preloaded.js';
import {panels, pickers} from './elements/basic/index.js';
import * as panelElements from './elements/basic/panels.js';
import * as pickerElements from './elements/basic/pickers.js';

export * from './browser.js';

panels.provide(panelElements);
pickers.provide(pickerElements);
