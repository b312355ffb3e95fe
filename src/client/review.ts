import type {Surface} from '../model/surface.js';
import {isExchangeOnly} from '../protocol/v1_0/call-messages.js';
import type {EventQueue} from './event-queue.js';
import type {Trace} from './journal.js';
import type {Pipeline} from './pipeline.js';
import {Proposal} from './proposal.js';

/** Review mode: while it is on, the agent's messages go into a proposal. */
export class Review {
  proposal: Proposal | undefined;
  #isOn = false;
  #unfollow: (() => void) | undefined;
  readonly #pipeline: Pipeline;
  readonly #events: EventQueue;

  readonly #onTrace = (trace: Trace) => {
    const isChange = trace.kind === 'edit' || (trace.kind === 'audit' && !!trace.token);
    if (!isChange) return;
    this.proposal?.noteLiveChange();
    this.#events.add('a2ui-review', {proposal: this.proposal});
  };

  constructor(pipeline: Pipeline, events: EventQueue) {
    this.#pipeline = pipeline;
    this.#events = events;
  }

  get isOn(): boolean {
    return this.#isOn;
  }

  set isOn(isOn: boolean) {
    this.#isOn = isOn;
    if (!isOn) this.proposal?.reject();
  }

  get proposedSurfaces(): Surface[] | undefined {
    return this.proposal?.surfaces;
  }

  /** False for a message that is to apply as usual. A function call has nothing to review. */
  take(message: unknown, line?: number): boolean {
    if (!this.#isOn || isExchangeOnly(message)) return false;
    const proposal =
      this.proposal ?? new Proposal(this.#pipeline, (decided) => this.#close(decided));
    if (proposal.add(message, line)) this.#show(proposal);
    return true;
  }

  /** False if the proposal was decided before. */
  #close(proposal: Proposal): boolean {
    if (this.proposal !== proposal) return false;
    this.#show(undefined);
    return true;
  }

  #show(proposal: Proposal | undefined): void {
    this.proposal = proposal;
    this.#unfollow?.();
    this.#unfollow = proposal && this.#pipeline.follow(this.#onTrace);
    this.#events.add('a2ui-review', {proposal});
  }
}
