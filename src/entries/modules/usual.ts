// For the package and `a2ui.iife.js`, where Express and a policy apply at once.
import type {Modules} from '../../client/modules.js';
import {OnDemand} from '../../common/on-demand.js';
import * as policyRules from '../../guard/rules/policy-guard.js';
import * as express from '../../protocol/express/compile.js';
import {modules as onDemand} from './on-demand.js';

export const modules: Modules = {
  ...onDemand,
  express: OnDemand.loaded(express),
  policyRules: OnDemand.loaded(policyRules),
};
