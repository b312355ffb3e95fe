import {copyJson} from '../common/copy-json.js';
import type {A2uiError} from '../common/errors.js';
import type {Surface} from '../model/surface.js';
import {changesBetween, type Change} from './changes.js';
import type {Pipeline, Result} from './pipeline.js';
import {briefSandbox, lastingSandbox} from './sandbox.js';

/** The agent's changes in review mode, gathered until the user decides. */
export class Proposal {
  readonly #close: (proposal: Proposal) => boolean;
  readonly #live: Pipeline;
  #built: Pipeline | undefined;
  /** The errors of the preview, which each new sandbox would meet again. */
  readonly #reported = new Set<string>();
  readonly #messages: unknown[] = [];

  /** @internal `close` gives false if the proposal was decided before. */
  constructor(live: Pipeline, close: (proposal: Proposal) => boolean) {
    this.#close = close;
    this.#live = live;
  }

  /** How the surfaces would differ from those that show. */
  get changes(): Change[] {
    return changesBetween(this.#live, this.#sandbox);
  }

  /** The surfaces as they would be, for `<a2ui-surface readonly>`. */
  get surfaces(): Surface[] {
    return this.#sandbox.surfaces;
  }

  /** Applies all of it. False, with nothing applied, if the policy or the state no longer allows it. */
  accept(): boolean {
    if (!this.#close(this)) return false;
    const trial = briefSandbox(this.#live, () => {});
    for (const message of this.#messages) {
      const result = trial.apply(message, 'reviewed');
      if (result.outcome === 'applied') continue;
      this.#report(result, trial, message);
      return false;
    }
    // Their lesser errors were reported when they came.
    for (const message of this.#messages) this.#live.apply(message, 'reviewed');
    return true;
  }

  reject(): void {
    if (this.#close(this)) this.#live.journal.audit({outcome: 'rejected'});
  }

  /** @internal The live surfaces have changed, so its messages have to be tried on them anew. */
  noteLiveChange(): void {
    this.#built = undefined;
  }

  get #sandbox(): Pipeline {
    if (!this.#built) {
      this.#built = lastingSandbox(this.#live, (error) => this.#reportOnce(error));
      for (const message of this.#messages) this.#built.apply(message, 'reviewed');
    }
    return this.#built;
  }

  #reportOnce(error: A2uiError): void {
    const key = JSON.stringify([error.surfaceId, error.componentId, error.message]);
    if (!this.#reported.has(key)) this.#live.store.host.report(error);
    this.#reported.add(key);
  }

  /** @internal Gives whether the message changed anything. */
  add(message: unknown, line?: number): boolean {
    const result = this.#sandbox.apply(message, 'agent', line);
    this.#report(result, this.#sandbox, message);
    if (result.token) this.#messages.push(copyJson(message, this.#live.settings.limits));
    return !!result.token;
  }

  #report({outcome, errors}: Result, sandbox: Pipeline, message: unknown): void {
    const {journal, store} = this.#live;
    if (outcome === 'refused') journal.audit(sandbox.journal.auditLog.at(-1)!, {message});
    for (const error of errors) store.host.report(error);
  }
}
