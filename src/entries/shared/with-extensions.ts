// The extended catalog, the dialects, highlighting and TeX are there at once, with no download.
import {extendedCatalog} from '../../authoring/extended-catalog.js';
import {extension} from '../../catalog/default.js';
import * as highlighting from '../../markdown/highlight.js';
import {highlighter, typesetter} from '../../markdown/on-demand.js';
import * as typesetting from '../../markdown/typeset.js';
import * as translators from '../../protocol/dialects/index.js';
import {dialects} from '../../protocol/dialects/recognise.js';

extension.module.set({extendedCatalog});
dialects.module.set(translators);
highlighter.module.set(highlighting);
typesetter.module.set(typesetting);
