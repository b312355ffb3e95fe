import {basicCatalog} from './catalog/basic/index.js';
import type {Catalog} from './catalog/catalog.js';
import {defaultCatalogs} from './catalog/default.js';
import type {CheckResult} from './client/dry-run.js';
import {Pipeline, type AuditEntry, type Origin} from './client/pipeline.js';
import {guardrails, PolicyKeeper} from './client/policy-keeper.js';
import type {Proposal} from './client/proposal.js';
import {Cell} from './common/cell.js';
import {member, toWire, type JsonObject} from './common/json.js';
import {parsePointer} from './common/pointer.js';
import {notLoaded, problemFrom, type A2uiError} from './common/problems.js';
import {track, whenIdle} from './common/work.js';
import {copyJson} from './guard/copy-json.js';
import type {LoggedRequest} from './guard/guard.js';
import type {Policy} from './guard/policy.js';
import type {Source} from './input/sources.js';
import type {Environment} from './model/environment.js';
import {NOT_SENT, type A2uiAction, type Surface, type SurfaceHost} from './model/surface.js';
import type {FormResult} from './model/validate-form.js';
import {actionMessage, dataModelMetadata, errorMessage} from './protocol/outgoing.js';
import {savedMessages, saveState, type SavedState} from './protocol/saved-state.js';
import type {A2uiEventMap, TypedTarget} from './client/event-map.js';
import {Exchanges} from './client/exchanges.js';
import {Intake} from './client/intake.js';

const BASIC_CATALOGS: readonly Catalog[] = [basicCatalog];

export type ClientOptions = Partial<
  Pick<A2uiClient, 'policy' | 'catalogs' | 'handlers' | 'environment' | 'review'>
>;

/** By action name. */
export type Handlers = Record<string, (action: A2uiAction) => unknown>;

/** Holds the surfaces of one agent. It needs no DOM, and never throws on the agent's input. */
export class A2uiClient extends (EventTarget as new () => TypedTarget) {
  readonly #keeper = new PolicyKeeper(() => this.surfaces.forEach(({data}) => data.wakeAll()));
  /** In review mode, what the agent has proposed and the user has not yet decided. */
  proposal: Proposal | undefined;
  /** Runs actions by name. While a promise that one gives is open, its button is pending. */
  handlers: Handlers | undefined;
  /** @internal Takes what is to go to the agent. A connection sets it, and reports its failures. */
  deliver: ((outgoing: A2uiEventMap['a2ui-message']['detail']) => Promise<unknown>) | undefined;
  readonly #host = {
    limits: this.#keeper.limits,
    guard: this.#keeper.guard,
    environment: new Cell<Environment>({}),
    requestLog: [] as LoggedRequest[],
    catalogs: defaultCatalogs,
    events: this as EventTarget,
    report: (error) => this.queue('a2ui-error', error),
    edit: (surface, write, source): void =>
      this.#pipeline.edit(surface, write, this.#keeper.guard.peek()?.admitEdit(source, write)),
    callAgent: (...call): Promise<unknown> => this.#calls.callAgent(...call),
    act: (surface, action, announce) => {
      const detail = {...action, ...this.#outgoing(actionMessage(action, surface.version))};
      this.#pipeline.trace({kind: 'action', action: detail});
      if (!announce(detail)) return NOT_SENT;
      const handler = member(this.handlers, action.name) as Handlers[string] | undefined;
      if (handler) return handler(detail);
      this.dispatchEvent(new CustomEvent('a2ui-action', {detail}));
      return this.deliver?.(detail);
    },
  } satisfies SurfaceHost;
  readonly #pipeline: Pipeline = new Pipeline(this.#host, (exchange) =>
    this.#calls.receive(exchange),
  );
  readonly #calls: Exchanges = new Exchanges(this.#pipeline.store, (message) => {
    const outgoing = this.#outgoing(message);
    this.queue('a2ui-message', outgoing);
    this.deliver?.(outgoing).catch(() => {});
  });

  /** Events wait here until the model is at rest, so that a listener may call any method. */
  readonly #events: Event[] = [];
  readonly #intake = new Intake(
    this.#pipeline,
    (text) => {
      // A chat shows text and surfaces in the order in which they came.
      this.#queueChange();
      this.queue('a2ui-text', {text});
    },
    () => this.#announce(),
  );
  #announced = {revision: 0, busy: false};

  constructor(options: ClientOptions = {}) {
    super();
    Object.assign(this, options);
  }

  /** @internal For the dry run, review mode and the developer tools. */
  get pipeline(): Pipeline {
    return this.#pipeline;
  }

  /** All that the agent may use. Unset, that is the basic catalog and, on demand, the extended one. */
  get catalogs(): readonly Catalog[] {
    return this.#host.catalogs === defaultCatalogs ? BASIC_CATALOGS : this.#host.catalogs;
  }

  set catalogs(catalogs: readonly Catalog[] | undefined) {
    this.#host.catalogs = catalogs && catalogs !== BASIC_CATALOGS ? [...catalogs] : defaultCatalogs;
  }

  /** Setting one that is malformed throws. The last one stays; with none, all is refused. */
  get policy(): Policy | undefined {
    return this.#keeper.policy;
  }

  set policy(policy: Policy | undefined) {
    this.#keeper.set(policy);
  }

  /** What only the host can supply: the signed-in state, map tiles, uploads and more. */
  get environment(): Environment {
    return this.#host.environment.peek();
  }

  set environment(environment: Environment | undefined) {
    this.#host.environment.set({...environment});
  }

  /** The agent's changes gather in `proposal`, until that is accepted or rejected. */
  get review(): boolean {
    return !!this.#pipeline.divert;
  }

  set review(isOn: boolean | undefined) {
    if (!isOn) this.proposal?.reject();
    this.#pipeline.divert = isOn
      ? (message, line) => {
          const module = guardrails.need();
          if (!module) this.queue('a2ui-error', problemFrom(notLoaded('review'), 'LOAD_FAILED'));
          return module?.propose(this, message, line) ?? true;
        }
      : undefined;
  }

  /** The changes that can be undone, oldest first. */
  get history(): {token: number; surfaceId: string}[] {
    return this.#pipeline.history.done.map(({token, surfaceId}) => ({token, surfaceId}));
  }

  /** What was applied, refused, undone and rejected: the last 1,000 entries. */
  get auditLog(): AuditEntry[] {
    return [...this.#pipeline.auditLog];
  }

  /** The last 1,000 requests that custom components made or were refused. */
  get requestLog(): LoggedRequest[] {
    return [...this.#host.requestLog];
  }

  /** In order of creation. */
  get surfaces(): Surface[] {
    return [...this.#pipeline.store.surfaces.values()];
  }

  /** @internal Input waits for a part of the library to load. */
  get isWaiting(): boolean {
    return this.#intake.backlog.steps.length > 0;
  }

  /** A stream has begun and not ended. */
  get busy(): boolean {
    return this.#intake.streams.size > 0;
  }

  getSurface(surfaceId: string): Surface | undefined {
    return this.#pipeline.store.surfaces.get(surfaceId);
  }

  /**
   * Applies a message, a list, `{messages}`, or whole text or bytes that hold them.
   *
   * @param options.trusted The host is speaking, so only the size limits apply.
   */
  push(input: unknown, options?: {trusted?: boolean}): void {
    this.pushAs(options?.trusted === true ? 'host' : 'agent', input);
  }

  /** @internal */
  pushAs(origin: Origin, input: unknown): void {
    this.#intake.push(origin, input);
  }

  /** A dry run of `push`. It gives a promise only while a part of the library has to load. */
  check(input: unknown): CheckResult | Promise<CheckResult> {
    return this.#withGuardrails((module) => module.dryRun(this, input));
  }

  /** Runs the checks of a surface's visible fields, and shows what fails. */
  async validate(surfaceId: string): Promise<FormResult> {
    await this.whenSettled();
    return this.#withGuardrails((module) =>
      module.validateForm(this.#pipeline.store.get(surfaceId)),
    );
  }

  /** Takes back the latest change, and keeps what was typed since. False if there is none. */
  undo(): boolean {
    return this.#travel('undone');
  }

  /** Makes the change again that was last undone. False if there is none. */
  redo(): boolean {
    return this.#travel('redone');
  }

  /** Takes back a change and all that followed it. False if the history no longer has it. */
  rollback(token: number): boolean {
    const isDone = () => this.#pipeline.history.done.some((step) => step.token === token);
    const isKnown = isDone();
    while (isDone()) this.#pipeline.travel('undone');
    this.#announce();
    return isKnown;
  }

  /** Takes text or bytes cut anywhere, and shows what they hold so far. */
  write(chunk: string | BufferSource): void {
    this.#intake.write(chunk);
  }

  /** Says that the input is complete, and reports what is still unfinished. */
  end(): void {
    this.#intake.end();
  }

  /** Reads a source to its end. A failure is reported as an error; the promise never rejects. */
  consume(source: Source | Promise<Source>): Promise<void> {
    return this.#intake.consume(source);
  }

  /** A copy of the value at a JSON Pointer, or undefined if there is none. */
  getData(surfaceId: string, path = '/'): unknown {
    try {
      return toWire(this.getSurface(surfaceId)?.data.peek(parsePointer(path)));
    } catch {
      return undefined;
    }
  }

  /** Replaces the value at a JSON Pointer; undefined deletes it. A failure is reported as an error. */
  setData(surfaceId: string, path: string, value: unknown): void {
    this.#intake.inOrder(() => {
      try {
        const write = {path: parsePointer(path), value: copyJson(value, this.#host.limits)};
        this.#pipeline.edit(this.#pipeline.store.get(surfaceId), write);
      } catch (fault) {
        this.queue('a2ui-error', problemFrom(fault, 'DATA_ERROR', {surfaceId, trusted: true}));
      }
    });
  }

  /** Removes every surface and stops reading every stream. */
  clear(): void {
    this.#intake.stop();
    this.proposal?.reject();
    this.#pipeline.store.clear();
    this.#pipeline.history.clear();
    this.#pipeline.trace({kind: 'reset'});
    this.#announce();
  }

  /** Resolves when all that was received is rendered, parts that load on demand included. */
  async whenSettled(): Promise<void> {
    if (this.isWaiting) await whenIdle();
    for (const stream of this.#intake.streams) stream.reader?.flush();
    await whenIdle();
  }

  /** All surfaces with their data, as JSON that `load` takes in this and every later release. */
  save(): SavedState {
    return saveState(this.surfaces);
  }

  /** Replaces all surfaces with saved ones. Throws, changing nothing, on anything else. */
  load(state: SavedState): void {
    const messages = savedMessages(state);
    this.clear();
    for (const [message, trusted] of messages) this.pushAs(trusted ? 'host' : 'saved', message);
    this.#intake.inOrder(() => this.#pipeline.history.clear());
  }

  /** The transport metadata for a message to the agent: the data of `sendDataModel` surfaces. */
  getMetadata(): JsonObject | undefined {
    return dataModelMetadata(this.surfaces);
  }

  /** An error as the protocol's message for the agent, in the version of its surface. */
  toErrorMessage(error: A2uiError): JsonObject {
    const surface = this.getSurface(error.surfaceId ?? '');
    const screened = this.#keeper.guard.peek()?.screen(error, surface) ?? error;
    return errorMessage(screened, surface?.version ?? this.#pipeline.lastVersion);
  }

  #travel(outcome: 'undone' | 'redone'): boolean {
    try {
      return this.#pipeline.travel(outcome);
    } catch (fault) {
      this.queue('a2ui-error', problemFrom(fault, 'DATA_ERROR', {trusted: true}));
      return false;
    } finally {
      this.#announce();
    }
  }

  #withGuardrails<T>(
    use: (module: typeof import('./client/guardrails.js')) => T | Promise<T>,
  ): T | Promise<T> {
    const module = guardrails.get();
    if (module === null) throw notLoaded('checks');
    return module ? use(module) : guardrails.load().then(() => this.#withGuardrails(use));
  }

  #outgoing(message: JsonObject) {
    const metadata = this.getMetadata();
    return {message, ...(metadata && {metadata})};
  }

  /** @internal */
  queue<Type extends keyof A2uiEventMap>(type: Type, detail: A2uiEventMap[Type]['detail']): void {
    const waiting = this.#events.push(new CustomEvent(type, {detail}));
    // A fault found while rendering has no call on the client to deliver it.
    if (waiting === 1) void track(Promise.resolve().then(() => this.#announce()));
  }

  #announce(): void {
    this.#queueChange();
    for (const event of this.#events.splice(0)) this.dispatchEvent(event);
  }

  #queueChange(): void {
    const {revision} = this.#pipeline.store;
    const {busy} = this;
    if (revision !== this.#announced.revision || busy !== this.#announced.busy) {
      this.#announced = {revision, busy};
      this.#calls.cancelOrphans();
      this.#events.push(new CustomEvent('a2ui-change', {detail: {surfaces: this.surfaces, busy}}));
    }
  }
}
