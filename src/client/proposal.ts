import type {A2uiClient} from '../client.js';
import {member} from '../common/json.js';
import {copyJson} from '../guard/copy-json.js';
import type {Surface} from '../model/surface.js';
import {changesBetween, shadowOf, type Change} from './dry-run.js';
import type {AuditEntry} from './pipeline.js';

/** The agent's changes in review mode, gathered until the user decides. */
export class Proposal {
  readonly #client: A2uiClient;
  readonly #shadow: A2uiClient;
  readonly #messages: unknown[] = [];

  /** @internal */
  constructor(client: A2uiClient) {
    this.#client = client;
    this.#shadow = shadowOf(client);
    this.#shadow.pipeline.host.report = client.pipeline.host.report;
  }

  /** How the surfaces would differ from those that show. */
  get changes(): Change[] {
    return changesBetween(this.#client, this.#shadow);
  }

  /** The surfaces as they would be, for `<a2ui-surface readonly>`. */
  get surfaces(): Surface[] {
    return this.#shadow.surfaces;
  }

  /** Applies all of it. False, with nothing applied, if the policy or the state no longer allows it. */
  accept(): boolean {
    const client = this.#client;
    if (!this.#close()) return false;
    const trial = shadowOf(client);
    trial.pushAs('reviewed', this.#messages);
    const refusal = trial.auditLog.findLast(({outcome}) => outcome === 'refused');
    if (refusal) this.#report(refusal);
    else {
      // Their lesser faults were told when they came.
      const {host} = client.pipeline;
      const {report} = host;
      host.report = () => {};
      for (const message of this.#messages) client.pipeline.apply(message, 'reviewed');
      host.report = report;
    }
    return !refusal;
  }

  reject(): void {
    if (this.#close()) this.#client.pipeline.audit({outcome: 'rejected'});
  }

  /** @internal Whether the message changed anything. */
  add(message: unknown, line?: number): boolean {
    const {pipeline} = this.#shadow;
    const {guard, limits} = this.#client.pipeline.host;
    pipeline.host.guard.set(guard.peek());
    pipeline.apply(message, 'agent', line);
    const entry = pipeline.auditLog.at(-1)!;
    if (entry.outcome === 'refused') this.#client.pipeline.audit(entry, {message});
    if (entry.token) this.#messages.push(copyJson(message, limits));
    return !!entry.token;
  }

  #report(refusal: AuditEntry): void {
    const {pipeline} = this.#client;
    pipeline.audit(refusal);
    for (const error of refusal.errors!) pipeline.host.report(error);
  }

  #close(): boolean {
    const client = this.#client;
    if (client.proposal !== this) return false;
    client.proposal = undefined;
    client.queue('a2ui-review', {proposal: undefined});
    return true;
  }
}

/** Takes a message for review. False for a function call or its answer, which has nothing to show. */
export function propose(client: A2uiClient, message: unknown, line?: number): boolean {
  const isExchange = ['callRendererFunction', 'agentFunctionResponse'].some((key) =>
    member(message, key),
  );
  if (isExchange && Object.keys(message as object).every((key) => /^version$|Function/.test(key)))
    return false;
  const proposal = client.proposal ?? new Proposal(client);
  if (proposal.add(message, line))
    client.queue('a2ui-review', {proposal: (client.proposal = proposal)});
  return true;
}
