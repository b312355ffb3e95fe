import {modules as ofThisBuild} from 'virtual:modules';
import type {Catalog} from '../catalog/catalog.js';
import {Cell} from '../common/cell.js';
import {CodedError, notLoaded, ReportedError} from '../common/errors.js';
import {defaultLimits} from '../common/limits.js';
import {Work} from '../common/work.js';
import {closedGuard, type Guard} from '../guard/guard.js';
import {checkPolicy, hasRules, type Policy} from '../guard/policy.js';
import type {Environment} from '../model/environment.js';
import type {LoggedRequest} from '../model/logged-request.js';
import {Secrets} from '../model/secrets.js';
import {versionNamed} from '../protocol/translate.js';
import type {VersionLookUp} from '../protocol/version.js';
import type {Modules} from './modules.js';

const MALFORMED = closedGuard(() => {
  throw new CodedError(
    'POLICY_VIOLATION',
    "The host's policy is malformed, so nothing is allowed.",
  );
});

/** What the host has set. A client shares it with its dry runs and its proposal. */
export class Settings {
  readonly limits = {...defaultLimits};
  readonly guard = new Cell<Guard | undefined>(undefined);
  readonly environment = new Cell<Environment>({});
  readonly requestLog: LoggedRequest[] = [];
  readonly secrets = new Secrets();
  readonly work = new Work();
  readonly modules: Modules;
  catalogs: readonly Catalog[];
  #policy: Policy | undefined;
  #checked: Policy = {};
  /** When the agent's latest messages came. It outlasts a change of policy. */
  readonly #arrivals: number[] = [];
  readonly #onGuardChange: () => void;

  /** What it refuses while the rules load is judged again when they have, and is no error. */
  readonly #awaitingRules = closedGuard(() => {
    const hasFailed = this.work.need(this.modules.policyRules) === null;
    throw hasFailed ? notLoaded('the policy') : new ReportedError('The policy is loading.');
  });

  readonly versionNamed: VersionLookUp = (name) =>
    versionNamed(name, this.modules.dialects.module.peek());

  constructor(modules = ofThisBuild, onGuardChange = () => {}) {
    this.modules = modules;
    this.catalogs = modules.catalogs;
    this.#onGuardChange = onGuardChange;
  }

  get policy(): Policy | undefined {
    return this.#policy;
  }

  set policy(policy: Policy | undefined) {
    try {
      this.#checked = checkPolicy(policy ?? {});
    } catch (error) {
      if (!this.#policy) this.#use(MALFORMED);
      throw error;
    }
    this.#policy = policy;
    Object.assign(this.limits, defaultLimits, this.#checked.limits);
    this.#use(hasRules(this.#checked) ? this.#awaitingRules : undefined);
    this.installRules();
  }

  /** Puts the policy to work if it waits for its rules. False while they load. */
  installRules(): boolean {
    if (this.guard.peek() !== this.#awaitingRules) return true;
    const {policyRules} = this.modules;
    const rules = this.work.need(policyRules);
    if (rules) this.#use(new rules.PolicyGuard(this.#checked, this.#arrivals, this.versionNamed));
    else if (rules === undefined)
      this.work.track(policyRules.load().then(() => this.installRules()));
    return rules !== undefined;
  }

  /** Fetches what nearly every reply needs, and the extended components if the host has listed any. */
  preloadForReply(): void {
    void this.modules.express.load();
    this.modules.preloader?.forReply();
    const listed = this.catalogs.flatMap(({components}) => [...components.values()]);
    const extended = listed.filter(({builtIn}) => builtIn === 'extended');
    // Of the components that bring a large library, only a Chart is in many replies.
    const likely = extended.some(({name}) => name === 'Chart') ? ['Chart'] : [];
    if (extended.length) this.modules.preloader?.forExtended(likely, this.environment.peek());
  }

  #use(guard: Guard | undefined): void {
    if (guard === this.guard.peek()) return;
    this.guard.set(guard);
    this.#onGuardChange();
  }
}
