// The extended catalog and the dialects load when a message needs them.
import {extension} from '../../catalog/default.js';
import {earlyDownloads} from '../../client/downloads.js';
import {downloadsOf} from '../../elements/extended/on-demand.js';
import {dialects} from '../../protocol/dialects/recognise.js';

extension.loadWith(() => import('../extended.js'));
dialects.loadWith(() => import('../../protocol/dialects/index.js'));
if (typeof document !== 'undefined') earlyDownloads.forExtended = downloadsOf;
