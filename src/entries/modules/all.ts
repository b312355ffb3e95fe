// For `a2ui-elements/core` and `a2ui-full.iife.js`, where all input applies at once.
import {extendedCatalog} from '../../authoring/extended-catalog.js';
import {basicCatalog} from '../../catalog/basic/index.js';
import {withExtension} from '../../catalog/default.js';
import type {Modules} from '../../client/modules.js';
import {OnDemand} from '../../common/on-demand.js';
import * as dialects from '../../protocol/dialects/index.js';
import {modules as usual} from './usual.js';

export const modules: Modules = {
  ...usual,
  dialects: OnDemand.loaded(dialects),
  catalogs: [withExtension(basicCatalog, OnDemand.loaded({extendedCatalog}))],
};
