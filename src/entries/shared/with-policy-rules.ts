// A policy applies at once, with no download.
import {policyRules} from '../../client/settings.js';
import * as rules from '../../guard/rules/policy-guard.js';

policyRules.module.set(rules);
