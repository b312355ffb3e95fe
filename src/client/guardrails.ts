// What only a page with a policy, a dry run or a review needs. It loads on demand.
export {PolicyGuard} from '../guard/rules/policy-guard.js';
export {validateForm} from '../model/validate-form.js';
export {dryRun} from './dry-run.js';
export {propose} from './proposal.js';
