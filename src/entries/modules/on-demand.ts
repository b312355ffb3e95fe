// For `a2ui.js`, whose first download must be small.
import {basicCatalog} from '../../catalog/basic/index.js';
import {withExtension} from '../../catalog/default.js';
import type {Modules, Preloader} from '../../client/modules.js';
import {OnDemand} from '../../common/on-demand.js';
import {downloadsOf} from '../../components/extended/preload.js';
import {prepareForReply} from '../../elements/prepare.js';

const preloader: Preloader = {
  forReply: prepareForReply,
  forExtended(names, environment) {
    if (WITH_EXTENSIONS) for (const part of downloadsOf(names, environment)) void part.load();
  },
};

export const modules: Modules = {
  express: new OnDemand(() => import('../../protocol/express/compile.js')),
  policyRules: new OnDemand(() => import('../../guard/rules/policy-guard.js')),
  dialects: new OnDemand(
    WITH_EXTENSIONS ? () => import('../../protocol/dialects/index.js') : undefined,
  ),
  catalogs: [
    WITH_EXTENSIONS
      ? withExtension(basicCatalog, new OnDemand(() => import('../extended.js')))
      : basicCatalog,
  ],
  preloader: typeof document === 'undefined' ? undefined : preloader,
};
