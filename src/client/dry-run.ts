import type {A2uiError} from '../common/errors.js';
import {findMissingParts} from '../model/missing-parts.js';
import {changesBetween, type Change} from './changes.js';
import {Intake} from './intake.js';
import type {Pipeline} from './pipeline.js';
import {sandboxOf} from './sandbox.js';

export interface CheckResult {
  /** There are no errors. There may be warnings. */
  valid: boolean;
  errors: A2uiError[];
  warnings: A2uiError[];
  changes: Change[];
}

/** @internal */
export function dryRun(pipeline: Pipeline, input: unknown): CheckResult | Promise<CheckResult> {
  const reported: A2uiError[] = [];
  const report = (error: A2uiError) => void reported.push(error);
  const sandbox = sandboxOf(pipeline, report);
  const intake = new Intake(sandbox, {report, prose() {}, changed() {}});
  intake.push(input, 'reviewed');

  function conclude(): CheckResult {
    const changes = changesBetween(pipeline, sandbox);
    const changed = new Set(changes.map(({surfaceId}) => surfaceId));
    // More may follow, so what is missing so far is no error.
    for (const error of sandbox.surfaces
      .filter(({id}) => changed.has(id))
      .flatMap(findMissingParts))
      report({...error, severity: 'warning'});
    const errors = reported.filter(({severity}) => severity === 'error');
    const warnings = reported.filter(({severity}) => severity === 'warning');
    return {valid: !errors.length, errors, warnings, changes};
  }
  if (!intake.isWaiting) return conclude();
  return new Promise((resolve) => intake.inOrder(() => resolve(conclude())));
}
