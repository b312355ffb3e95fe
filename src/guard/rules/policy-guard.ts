import {sameJson, type Path} from '../../common/json.js';
import {toPointer} from '../../common/pointer.js';
import {CodedError, quote, type A2uiError} from '../../common/errors.js';
import type {Definition} from '../../model/definition.js';
import type {Instance} from '../../model/instance.js';
import type {Operation, Write} from '../../model/operations.js';
import type {Surface} from '../../model/surface.js';
import type {Guard, Update, Verify} from '../guard.js';
import {defaultLimits, type Limits} from '../../common/limits.js';
import type {VersionLookUp} from '../../protocol/version.js';
import type {Policy} from '../policy.js';
import {checkBudgets, checkForbidden} from './budgets.js';
import {DataRules} from './data-rules.js';
import {matchesName, matchesUrl, refusingList} from './patterns.js';
import {Protection} from './protection.js';
import {usesOf} from '../../model/uses.js';
import {policyError} from './policy-error.js';

const NOUNS = {components: 'component type', actions: 'action', functions: 'function', urls: 'URL'};

/** The components whose work it does under another name. */
const countsAs = ({type, constants, bound}: Definition): string[] =>
  type?.traits?.countsAs?.({
    ...constants,
    ...Object.fromEntries(bound.map(([name]) => [name, true])),
  }) ?? [];

const isTrustedThroughout = (instance: Instance | undefined): boolean =>
  !instance || (!!instance.definition?.trusted && isTrustedThroughout(instance.parent));

/** In a template of the agent's, even the host's input is bound where the agent wants. */
const isHosts = (source: Instance) =>
  source.scope.path.length ? isTrustedThroughout(source) : source.definition?.trusted;

/** Enforces a policy on operations, and so for every version, dialect, transport and preview. */
export class PolicyGuard implements Guard {
  readonly #policy: Policy;
  readonly #limits: Limits;
  readonly #data: DataRules;
  readonly #protection: Protection;
  readonly #forbidden: RegExp[];
  readonly #arrivals: number[];

  constructor(policy: Policy, arrivals: number[], versionNamed: VersionLookUp) {
    this.#policy = policy;
    this.#limits = {...defaultLimits, ...policy.limits};
    this.#data = new DataRules(policy.data);
    this.#protection = new Protection(policy.protect, versionNamed);
    this.#forbidden = (policy.forbidden ?? []).map((pattern) => new RegExp(pattern, 'i'));
    this.#arrivals = arrivals;
  }

  admit(update: Update): Verify {
    const {operations, store} = update;
    checkBudgets(update, this.#limits, this.#arrivals);
    checkForbidden(update.message, this.#forbidden);
    for (const operation of operations)
      this.#checkOperation(operation, store.surfaces.get(operation.surfaceId), update);
    const watches = [
      ...new Set(operations.flatMap(({surfaceId}) => store.surfaces.get(surfaceId) ?? [])),
    ].map((surface) => this.#protection.watch(surface, operations));
    return () => watches.forEach((verify) => verify());
  }

  admitEdit(source: Instance, write: Write): Verify {
    if (isHosts(source)) return undefined;
    this.#data.checkWrite(source.surface, write);
    return this.#protection.isInsideLocked(source)
      ? undefined
      : this.#protection.watch(source.surface, [
          {kind: 'write', surfaceId: source.surface.id, ...write},
        ]);
  }

  locks(source: Instance, path: Path): boolean {
    return !isHosts(source) && this.#data.covers(path);
  }

  permit(rule: Parameters<Guard['permit']>[0], subject: string, detail?: Instance | string): void {
    if (rule === 'endpoints') return this.#permitRequest(subject, detail as string);
    // The dialects' expressions and `@index` are syntax, not functions of a catalog.
    if (rule === 'functions' && /^[$@]/.test(subject)) return;
    if (rule === 'functions' && subject === 'formula') return this.#checkDenied(rule, [subject]);
    // A URL that comes from data may be the agent's, whoever made the component.
    const definition = typeof detail === 'object' ? detail.definition : undefined;
    if (!definition?.trusted || usesOf(definition).bindings.length)
      this.#checkList(rule, [subject]);
  }

  reveal(path: Path, value: unknown): unknown {
    return this.#data.reveal(path, value);
  }

  screen(error: A2uiError, surface: Surface | undefined): A2uiError {
    const {code, severity, surfaceId, componentId, trusted, rule} = error;
    const mayQuoteHidden =
      !rule && (trusted || (componentId && surface?.definitionOf(componentId)?.trusted));
    if (!mayQuoteHidden || !this.#data.hidden.length) return error;
    return {code, severity, surfaceId, message: "A part of the host's own failed."};
  }

  #checkList(rule: keyof typeof NOUNS, names: string[], lists = this.#policy[rule]): void {
    const list = refusingList(lists, names, rule === 'urls' ? matchesUrl : matchesName);
    if (list)
      throw policyError(`${rule}.${list}`, `The ${NOUNS[rule]} ${quote(names[0])} is not allowed.`);
  }

  #checkDenied(rule: keyof typeof NOUNS, names: string[]): void {
    this.#checkList(rule, names, {deny: this.#policy[rule]?.deny});
  }

  #permitRequest(url: string, method: string): void {
    const {endpoints} = this.#policy;
    if (!endpoints) return this.#checkList('urls', [url]);
    this.#checkDenied('urls', [url]);
    const right = /^(GET|HEAD)$/.test(method) ? 'read' : 'write';
    const having = (test: (rights: string) => boolean) =>
      Object.keys(endpoints).filter((pattern) => test(endpoints[pattern]!));
    const lists = {
      allow: having((rights) => rights.includes(right)),
      deny: having((rights) => rights === 'none'),
    };
    if (refusingList(lists, [url], matchesUrl))
      throw policyError('endpoints', `${method} ${quote(url)} is not allowed.`);
  }

  #checkOperation(operation: Operation, surface: Surface | undefined, update: Update): void {
    if (operation.kind === 'write') this.#data.checkWrite(surface, operation);
    else if (operation.kind === 'show' && operation.theme.iconUrl)
      this.permit('urls', operation.theme.iconUrl);
    else if (operation.kind === 'call' && operation.call?.kind === 'call')
      this.permit('functions', operation.call.name);
    else if (operation.kind === 'delete' && surface) {
      this.#protection.checkDeletion(surface);
      if (Object.keys(surface.data.peek([]) as object).length)
        this.#data.checkWrite(surface, {path: [], value: {}});
    } else if (operation.kind === 'define') {
      // Agents send whole surfaces again. What they leave as it is stays the host's.
      operation.definitions = operation.definitions.filter((definition) => {
        const before = surface?.definitionOf(definition.id);
        if (before?.version === definition.version && sameJson(before.source, definition.source))
          return false;
        this.#checkDefinition(definition, before, surface, update);
        return true;
      });
    }
  }

  #checkDefinition(
    definition: Definition,
    before: Definition | undefined,
    surface: Surface | undefined,
    {warn}: Update,
  ): void {
    const {id: componentId, at: path, type, seeds} = definition;
    const uses = usesOf(definition);
    try {
      this.#protection.checkDefinition(before, definition);
      // Naming a value gives the agent no new power, so an allow list need not have it.
      if (type?.traits?.namesFormula) this.#checkDenied('components', [type.name]);
      // A dialect's stand-in for a root is no choice of the agent's.
      else if (type && !(componentId === '#root' && type.traits?.container === 'bare'))
        this.#checkList('components', [type.alias ?? type.name, type.name]);
      this.#checkDenied('components', countsAs(definition));
      for (const rule of ['actions', 'functions', 'urls'] as const)
        for (const subject of uses[rule]) this.permit(rule, subject);
      for (const {path, absolute, seed} of seeds)
        if (absolute) this.#data.checkWrite(surface, {path, value: seed});
    } catch (error) {
      if (error instanceof CodedError) Object.assign(error.details, {componentId, path});
      throw error;
    }
    const hidden = uses.bindings.find(
      (binding) => binding.absolute && !this.reveal(binding.path, true),
    );
    if (hidden)
      warn(path, `${toPointer(hidden.path)} is hidden by the host, and reads as absent.`, {
        componentId,
        rule: 'data',
      });
  }
}
