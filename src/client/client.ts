import type {Catalog} from '../catalog/catalog.js';
import {copyJson} from '../common/copy-json.js';
import {errorFrom, quote, withoutHostData, type A2uiError} from '../common/errors.js';
import {toWire, type JsonObject} from '../common/json.js';
import {parsePointer} from '../common/pointer.js';
import type {Policy} from '../guard/policy.js';
import type {Source} from '../input/sources.js';
import type {Environment} from '../model/environment.js';
import type {LoggedRequest} from '../model/logged-request.js';
import type {SecretOptions} from '../model/secret-options.js';
import type {Surface} from '../model/surface.js';
import {validateForm, type FormResult} from '../model/validate-form.js';
import {dataModelMetadata, errorMessage} from '../protocol/outgoing.js';
import {
  joinStates,
  restoreConfined,
  restoreEntered,
  restoreUnfinished,
  savedMessages,
  saveState,
  type SavedState,
} from '../protocol/saved-state.js';
import {withoutSecrets} from '../protocol/without-secrets.js';
import {dryRun, type CheckResult} from './dry-run.js';
import type {TypedTarget} from './event-map.js';
import {EventQueue} from './event-queue.js';
import {Intake} from './intake.js';
import type {AuditEntry} from './journal.js';
import {mergeState} from './merge-state.js';
import type {Modules} from './modules.js';
import {Outbox, type Handlers} from './outbox.js';
import {Pipeline} from './pipeline.js';
import type {Proposal} from './proposal.js';
import {Review} from './review.js';
import {Settings} from './settings.js';

export type ClientOptions = Partial<
  Pick<A2uiClient, 'policy' | 'catalogs' | 'handlers' | 'environment' | 'review'>
>;

/** Holds the surfaces of one agent. It needs no DOM, and never throws on the agent's input. */
export class A2uiClient extends (EventTarget as new () => TypedTarget) {
  /** @internal In place of those of this build. */
  static readonly modules: Modules | undefined;

  readonly #settings = new Settings((this.constructor as typeof A2uiClient).modules, () =>
    this.surfaces.forEach(({data}) => data.wakeAll()),
  );
  readonly #events = new EventQueue(this, this.#settings.work, () => this.#noteChange());
  readonly #report = (error: A2uiError): void => {
    this.#pipeline.listener?.reported(error);
    this.#events.add('a2ui-error', error);
  };
  readonly #pipeline: Pipeline = new Pipeline(this.#settings, this.#report, this);
  readonly #outbox = new Outbox(this.#pipeline, this.#events);
  readonly #review = new Review(this.#pipeline, this.#events);
  readonly #intake = new Intake(this.#pipeline, {
    report: this.#report,
    review: this.#review,
    changed: () => this.#events.flush(),
    tool: (call) => this.#events.add('a2ui-tool', call),
    event: (event) => this.#events.add('a2ui-server-event', event),
    prose: (text) => {
      // A chat shows text and surfaces in the order in which they came.
      this.#noteChange();
      this.#events.add('a2ui-text', text);
    },
  });
  /** The state that `load` was given, while it waits for a download. */
  #loading: SavedState | undefined;
  /** The same for those that are to be merged. */
  #merging: SavedState[] = [];
  #noted = {revision: 0, busy: false};

  /** @internal For the elements, connections and tools, which may be in another bundle. */
  readonly parts = {
    work: this.#settings.work,
    pipeline: this.#pipeline,
    intake: this.#intake,
    outbox: this.#outbox,
  };

  constructor(options: ClientOptions = {}) {
    super();
    this.#pipeline.talkTo(this.#outbox);
    Object.assign(this, options);
  }

  /** All that the agent may use. Unset, that is the basic catalog and, on demand, the extended one. */
  get catalogs(): readonly Catalog[] {
    return this.#settings.catalogs;
  }

  set catalogs(catalogs: readonly Catalog[] | undefined) {
    this.#settings.catalogs = catalogs ? [...catalogs] : this.#settings.modules.catalogs;
  }

  /** Setting one that is malformed throws. The last one stays; with none, all is refused. */
  get policy(): Policy | undefined {
    return this.#settings.policy;
  }

  set policy(policy: Policy | undefined) {
    this.#settings.policy = policy;
  }

  /** What only the host can supply: the signed-in state, map tiles, uploads and more. */
  get environment(): Environment {
    return this.#settings.environment.peek();
  }

  set environment(environment: Environment | undefined) {
    this.#settings.environment.set({...environment});
  }

  /** Runs actions by name. While a promise that one gives is open, its button is pending. */
  get handlers(): Handlers | undefined {
    return this.#outbox.handlers;
  }

  set handlers(handlers: Handlers | undefined) {
    this.#outbox.handlers = handlers;
  }

  /** The agent's changes gather in `proposal`, until that is accepted or rejected. */
  get review(): boolean {
    return this.#review.isOn;
  }

  set review(isOn: boolean | undefined) {
    this.#review.isOn = !!isOn;
  }

  /** In review mode, what the agent has proposed and the user has not yet decided. */
  get proposal(): Proposal | undefined {
    return this.#review.proposal;
  }

  /** The changes that can be undone, oldest first. */
  get history(): {token: number; surfaceId: string}[] {
    return this.#pipeline.history.done.map(({token, surfaceId}) => ({token, surfaceId}));
  }

  /** What was applied, refused, undone and rejected, and each mutation: the last 1,000 entries. */
  get auditLog(): AuditEntry[] {
    return [...this.#pipeline.journal.auditLog];
  }

  /** The last 1,000 requests that custom components made or were refused. */
  get requestLog(): LoggedRequest[] {
    return [...this.#settings.requestLog];
  }

  /** In order of creation. */
  get surfaces(): Surface[] {
    this.#intake.catchUp();
    return this.#pipeline.surfaces;
  }

  /** A stream has begun and not ended. */
  get busy(): boolean {
    return this.#intake.isBusy;
  }

  getSurface(surfaceId: string): Surface | undefined {
    this.#intake.catchUp();
    return this.#pipeline.store.surfaces.get(surfaceId);
  }

  /**
   * Applies a message, a list, `{messages}`, or whole text or bytes that hold them.
   *
   * @param options.trusted The host is speaking, so only the size limits apply.
   */
  push(input: unknown, options?: {trusted?: boolean}): void {
    this.#intake.push(input, options?.trusted === true ? 'host' : 'agent');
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

  /** A dry run of `push`. It gives a promise only while a part of the library has to load. */
  check(input: unknown): CheckResult | Promise<CheckResult> {
    return dryRun(this.#pipeline, input);
  }

  /** Runs the checks of a surface's visible fields, and shows what fails. */
  async validate(surfaceId: string): Promise<FormResult> {
    await this.whenSettled();
    return validateForm(this.#pipeline.store.get(surfaceId));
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
    this.#events.flush();
    return isKnown;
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
    this.#intake.catchUp();
    this.#intake.inOrder(() => {
      try {
        const write = {path: parsePointer(path), value: copyJson(value, this.#settings.limits)};
        const surface = this.#pipeline.store.get(surfaceId);
        this.#pipeline.edit(surface, write);
        surface.touched.noteWrite(write.path);
      } catch (error) {
        this.#report(errorFrom(error, 'DATA_ERROR', {surfaceId, trusted: true}));
      }
    });
  }

  /** Runs the query of that name again, or all of them. Resolves when those on screen have ended. */
  async invalidate(name?: string): Promise<void> {
    await this.#pipeline.store.host.data.queries?.invalidate(name === undefined ? name : [name]);
  }

  /** Removes every surface and stops reading every stream. */
  clear(): void {
    this.#loading = undefined;
    this.#merging = [];
    this.#intake.stop();
    this.proposal?.reject();
    this.#pipeline.clear();
    this.#events.flush();
  }

  /** Resolves when all that was received is rendered, parts that load on demand included. */
  async whenSettled(): Promise<void> {
    this.#intake.flush();
    await this.#settings.work.whenIdle();
  }

  /**
   * All surfaces with their data and what the user has entered, as JSON that `load` takes in this and every later release.
   *
   * @param options.surfaceId Saves that surface alone. Throws if there is none.
   */
  save(options?: SecretOptions & {surfaceId?: string}): SavedState {
    const {secrets} = this.#settings;
    const onlyId = options?.surfaceId;
    for (const surface of this.surfaces) secrets.noteFields(surface);
    const present =
      this.#loading ?? saveState(this.surfaces.filter(({id}) => (onlyId ?? id) === id));
    const isWhole = !this.#loading && !this.#merging.length;
    const state = isWhole ? present : joinStates([present, ...this.#merging], onlyId);
    if (onlyId !== undefined && !state.messages.length)
      throw new TypeError(`There is no surface ${quote(onlyId)} to save.`);
    return options?.secrets ? state : withoutSecrets(state, secrets);
  }

  /**
   * Replaces all surfaces with saved ones. Throws, changing nothing, on anything else.
   *
   * @param options.merge Replaces only the surfaces with the same ids, and stops no stream.
   */
  load(state: SavedState, options?: {merge?: boolean}): void {
    const messages = savedMessages(state);
    if (options?.merge) return this.#merge(state);
    this.clear();
    this.#loading = state;
    void this.invalidate();
    for (const [message, trusted] of messages) {
      this.#intake.push(message, trusted ? 'savedHost' : 'saved');
      // After each, since a surface may render while a later message waits for a download.
      this.#intake.inOrder(() => restoreConfined(state, this.surfaces));
    }
    this.#intake.inOrder(() => {
      this.#pipeline.history.clear();
      restoreEntered(state, this.surfaces);
      restoreUnfinished(state, this.surfaces);
      this.#loading = undefined;
    });
  }

  /** The transport metadata for a message to the agent: the data of `sendDataModel` surfaces. */
  getMetadata(): JsonObject | undefined {
    return dataModelMetadata(this.surfaces, this.#settings.versionNamed);
  }

  /** An error as the protocol's message for the agent, in the version of its surface. */
  toErrorMessage(error: A2uiError): JsonObject {
    const surface = this.getSurface(error.surfaceId ?? '');
    const told = withoutHostData(error);
    const screened = this.#settings.guard.peek()?.screen(told, surface) ?? told;
    const version = surface?.version ?? this.#pipeline.lastVersion;
    return errorMessage(screened, this.#settings.versionNamed(version));
  }

  #merge(state: SavedState): void {
    this.#merging.push(state);
    this.#intake.whenReady(state.messages, () => {
      this.#merging.shift();
      for (const error of mergeState(state, this.#pipeline)) this.#report(error);
    });
  }

  #travel(outcome: 'undone' | 'redone'): boolean {
    try {
      return this.#pipeline.travel(outcome);
    } catch (error) {
      this.#report(errorFrom(error, 'DATA_ERROR', {trusted: true}));
      return false;
    } finally {
      this.#events.flush();
    }
  }

  #noteChange(): void {
    const {revision} = this.#pipeline.store;
    const {busy} = this;
    if (revision === this.#noted.revision && busy === this.#noted.busy) return;
    this.#noted = {revision, busy};
    this.#outbox.calls.cancelOrphans();
    this.#events.add('a2ui-change', {surfaces: this.#pipeline.surfaces, busy});
  }
}
