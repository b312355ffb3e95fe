// The extended catalog and the dialects are there at once, with no download.
import {extendedCatalog} from '../../authoring/extended-catalog.js';
import {extension} from '../../catalog/default.js';
import * as translators from '../../protocol/dialects/index.js';
import {dialects} from '../../protocol/dialects/recognise.js';

extension.module.set({extendedCatalog});
dialects.module.set(translators);
