import {Cell} from '../common/cell.js';
import {OnDemand} from '../common/on-demand.js';
import {Fault, notLoaded} from '../common/problems.js';
import {closedGuard, type Guard} from '../guard/guard.js';
import {defaultLimits} from '../guard/limits.js';
import {checkPolicy, hasRules, type Policy} from '../guard/policy.js';

export const guardrails = new OnDemand(() => import('./guardrails.js'));

const LOADING = closedGuard(() => {
  guardrails.need();
  throw notLoaded('the policy');
});
const MALFORMED = closedGuard(() => {
  throw new Fault('POLICY_VIOLATION', "The host's policy is malformed, so nothing is allowed.");
});

/** Holds a client's policy, and the limits and the guard that follow from it. */
export class PolicyKeeper {
  readonly limits = {...defaultLimits};
  readonly guard = new Cell<Guard | undefined>(undefined);
  policy: Policy | undefined;
  #checked: Policy = {};
  /** When the agent's latest messages came. It outlasts a change of policy. */
  readonly #arrivals: number[] = [];

  constructor(readonly onChange: () => void) {}

  set(policy: Policy | undefined): void {
    try {
      this.#checked = checkPolicy(policy ?? {});
    } catch (fault) {
      if (!this.policy) this.#use(MALFORMED);
      throw fault;
    }
    this.policy = policy;
    Object.assign(this.limits, defaultLimits, this.#checked.limits);
    this.#install();
  }

  #install(): void {
    if (!hasRules(this.#checked)) return this.#use(undefined);
    const module = guardrails.get();
    if (module === undefined)
      void guardrails.load().then(() => this.guard.peek() === LOADING && this.#install());
    this.#use(module ? new module.PolicyGuard(this.#checked, this.#arrivals) : LOADING);
  }

  #use(guard: Guard | undefined): void {
    if (guard === this.guard.peek()) return;
    this.guard.set(guard);
    this.onChange();
  }
}
