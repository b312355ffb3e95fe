// For `a2ui.js`, whose first download must be small.
import {basicCatalog} from '../../catalog/basic/index.js';
import {withExtension} from '../../catalog/default.js';
import type {Modules} from '../../client/modules.js';
import {OnDemand} from '../../common/on-demand.js';
import {preloader} from '../../elements/prepare.js';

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
  preloader,
};
