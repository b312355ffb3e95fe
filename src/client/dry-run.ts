import type {A2uiError} from '../common/errors.js';
import {findMissingParts} from '../model/missing-parts.js';
import {Backlog} from './backlog.js';
import {changesBetween, type Change} from './changes.js';
import type {Pipeline} from './pipeline.js';
import {briefSandbox} from './sandbox.js';
import {Stream} from './stream.js';

export interface CheckResult {
  /** There are no errors. There may be warnings. */
  valid: boolean;
  errors: A2uiError[];
  warnings: A2uiError[];
  changes: Change[];
}

/** @internal */
export function dryRun(live: Pipeline, input: unknown): CheckResult | Promise<CheckResult> {
  const {work} = live.settings;
  work.forgetFailures();
  return attempt();

  function attempt(): CheckResult | Promise<CheckResult> {
    const reported: A2uiError[] = [];
    const report = (error: A2uiError) => void reported.push(error);
    const sandbox = briefSandbox(live, report);
    const backlog = new Backlog(work, () => {});
    const stream = new Stream(
      {pipeline: sandbox, backlog, report, prose() {}, changed() {}},
      {kind: 'whole', origin: 'reviewed'},
    );
    stream.write(input);
    stream.end();
    // The live surfaces may change during a download, so the input is tried anew after it.
    if (backlog.isWaiting)
      return new Promise<void>((resolve) => backlog.add(resolve)).then(attempt);

    const changes = changesBetween(live, sandbox);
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
}
