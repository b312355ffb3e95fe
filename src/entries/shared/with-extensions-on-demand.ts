// The extended catalog, the dialects, highlighting and TeX load when a message needs them.
import {extension} from '../../catalog/default.js';
import {earlyDownloads} from '../../client/downloads.js';
import {downloadsOf} from '../../elements/extended/on-demand.js';
import {highlighter, typesetter} from '../../markdown/on-demand.js';
import {dialects} from '../../protocol/dialects/recognise.js';

extension.loadWith(() => import('../extended.js'));
dialects.loadWith(() => import('../../protocol/dialects/index.js'));
highlighter.loadWith(() => import('../../markdown/highlight.js'));
typesetter.loadWith(() => import('../../markdown/typeset.js'));
if (typeof document !== 'undefined') earlyDownloads.forExtended = downloadsOf;
