import {html, nothing, type PropertyValues} from 'lit';
import type {Catalog} from '../../catalog/catalog.js';
import {A2uiClient, type ClientOptions} from '../../client/client.js';
import type {ConnectionStatus} from '../../client/event-map.js';
import type {Handlers} from '../../client/outbox.js';
import type {Work} from '../../common/work.js';
import type {Policy} from '../../guard/policy.js';
import type {Source} from '../../input/sources.js';
import type {Environment} from '../../model/environment.js';
import type {FormResult} from '../../model/validate-form.js';
import {resolveTheme} from '../../theme/resolve.js';
import type {Transport} from '../../transports/transport.js';
import {takePrompt} from '../prompts.js';
import {setAttribute} from '../rendering/attributes.js';
import {SETTINGS, SettingsElement} from '../settings-element.js';
import {wordsOf} from '../words.js';
import {AgentConnection} from './agent-connection.js';
import {DeclarativeInput} from './declarative-input.js';
import {ReviewSlot} from './review-slot.js';
import {SurfaceList} from './surface-list.js';
import {TurnState} from './turn-state.js';

/** The properties with accessors of our own, in the order in which they must be set. */
const OWN_ACCESSORS = [
  'client',
  'policy',
  'catalogs',
  'handlers',
  'environment',
  'review',
  'messages',
] as const;

/**
 * Shows every surface of one client, in order of creation.
 *
 * @tag a2ui-view
 * @csspart view - The column of surfaces.
 * @csspart notice - The line that says why the agent has failed or paused.
 * @csspart review - In review mode, the panel with the agent's proposal.
 * @csspart preview - The surfaces as they would be.
 * @csspart accept - The button that accepts the proposal.
 * @csspart reject - The button that rejects it.
 */
export class A2uiView extends SettingsElement {
  /** @internal */
  protected override styleGroup = 'surface' as const;
  static override properties = {
    src: {},
    agent: {},
    agentProtocol: {attribute: 'agent-protocol'},
    prompt: {},
    transport: {attribute: false},
    // Its accessor is our own, since the attribute must apply before any input.
    review: {type: Boolean, noAccessor: true},
  };

  /** The URL of a file or stream of messages. */
  declare src: string | undefined;
  /** The URL of an agent to talk to. */
  declare agent: string | undefined;
  /** How to talk to `agent`, where its URL does not tell. */
  declare agentProtocol: 'http' | 'sse' | 'websocket' | 'ai-sdk' | 'a2a' | 'ag-ui' | undefined;
  /** The first turn, which is sent as soon as there is an agent. */
  declare prompt: string | undefined;
  /** In place of `agent`, for options such as headers. */
  declare transport: Transport | undefined;
  /** @internal The chat that holds this view, and shows its surfaces and its notice itself. */
  owner: (HTMLElement & Pick<A2uiView, 'send'>) | undefined;
  /** @internal */
  readonly turns = new TurnState(this);
  readonly #input = new DeclarativeInput(this);
  readonly #connection = new AgentConnection(this);
  readonly #surfaces = new SurfaceList(this);
  readonly #review = new ReviewSlot(this);
  readonly #ownClient = new A2uiClient();
  #client = this.#ownClient;
  /** What was set on the view, and carries over to another client. */
  readonly #options: ClientOptions = {};

  readonly #onChange = (event: Event) => {
    this.requestUpdate();
    this.relay(event);
  };

  readonly #onPrompt = (event: Event) => {
    if (this.#connection.current()) takePrompt(event, (text) => (this.owner ?? this).send(text));
  };

  constructor() {
    super();
    this.#listen('addEventListener');
    // Values that were set before the element was defined hide its accessors.
    for (const name of OWN_ACCESSORS) {
      if (!Object.hasOwn(this, name)) continue;
      const value = this[name];
      delete (this as Partial<this>)[name];
      Object.assign(this, {[name]: value});
    }
  }

  /** Holds the state. Set it to share one client between views, or with other code. */
  get client(): A2uiClient {
    return this.#client;
  }

  set client(given: A2uiClient | undefined) {
    const client = given ?? this.#ownClient;
    if (client === this.#client) return;
    this.#listen('removeEventListener');
    this.#client = client;
    this.#listen('addEventListener');
    Object.assign(client, this.#options);
    this.#input.restart();
    this.requestUpdate();
  }

  /** What the agent is allowed. */
  get policy(): Policy | undefined {
    return this.#client.policy;
  }

  set policy(policy: Policy | undefined) {
    this.#configure({policy});
  }

  /** What only the host can supply: the signed-in state, map tiles, uploads and more. */
  get environment(): Environment {
    return this.#client.environment;
  }

  set environment(environment: Environment | undefined) {
    this.#configure({environment});
  }

  /** Shows the agent's changes as a preview, until the user accepts or rejects them. */
  get review(): boolean {
    return this.#client.review;
  }

  set review(isOn: boolean | undefined) {
    this.#configure({review: isOn});
    this.requestUpdate();
  }

  /** All that the agent may use. Unset, that is the basic catalog and, on demand, the extended one. */
  get catalogs(): readonly Catalog[] {
    return this.#client.catalogs;
  }

  set catalogs(catalogs: readonly Catalog[] | undefined) {
    this.#configure({catalogs});
  }

  /** Runs actions by name. While a promise that one gives is open, its button is pending. */
  get handlers(): Handlers | undefined {
    return this.#client.handlers;
  }

  set handlers(handlers: Handlers | undefined) {
    this.#configure({handlers});
  }

  /** A list that extends the last one is applied incrementally; any other replaces it. */
  get messages(): readonly unknown[] | undefined {
    return this.#input.messages as unknown[] | undefined;
  }

  set messages(messages: readonly unknown[] | undefined) {
    this.#input.setMessages(messages);
  }

  /** Applies a message, a list, `{messages}`, or whole text or bytes that hold them. */
  push(input: unknown, options?: {trusted?: boolean}): void {
    this.#ready.push(input, options);
  }

  /** Takes text or bytes cut anywhere, and shows what they hold so far. */
  write(chunk: string | BufferSource): void {
    this.#ready.write(chunk);
  }

  /** Says that the input is complete, and reports what is still unfinished. */
  end(): void {
    this.#ready.end();
  }

  /** Reads a `Response`, `ReadableStream` or async iterable to its end. */
  consume(source: Source | Promise<Source>): Promise<void> {
    return this.#ready.consume(source);
  }

  /** The state of the connection to the agent. */
  get status(): ConnectionStatus {
    return this.turns.status;
  }

  /** Sends what the user typed to the agent. It gives whether that worked, and never rejects. */
  send(prompt: string): Promise<boolean> {
    return this.#connection.send(prompt);
  }

  /** Stops the agent's replies that are under way. */
  abort(): void {
    this.#connection.current()?.abort();
  }

  getData(surfaceId: string, path?: string): unknown {
    return this.#ready.getData(surfaceId, path);
  }

  setData(surfaceId: string, path: string, value: unknown): void {
    this.#ready.setData(surfaceId, path, value);
  }

  /** Runs the checks of a surface's visible fields, and shows what fails. */
  validate(surfaceId: string): Promise<FormResult> {
    return this.#ready.validate(surfaceId);
  }

  /** Takes back the latest change, and keeps what was typed since. */
  undo(): boolean {
    return this.#ready.undo();
  }

  redo(): boolean {
    return this.#ready.redo();
  }

  /** Takes back a change of `client.history`, and all that followed it. */
  rollback(token: number): boolean {
    return this.#ready.rollback(token);
  }

  clear(): void {
    this.#input.forget();
    this.turns.show(undefined);
    this.#client.clear();
  }

  /** Resolves when all that was received is rendered, parts that load on demand included. */
  async whenSettled(): Promise<void> {
    await this.#ready.whenSettled();
    await this.#input.loading;
    await this.#client.whenSettled();
  }

  /** @internal */
  override get work(): Work {
    return this.#client.parts.work;
  }

  /** @internal */
  get connection(): AgentConnection {
    return this.#connection;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#listen('addEventListener');
    this.#input.watchScripts();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // A move is a removal and an insertion in one task, and keeps the connection.
    queueMicrotask(() => this.#connection.current());
    // A shared client would keep this view alive.
    if (this.#client !== this.#ownClient) this.#listen('removeEventListener');
  }

  protected override update(changed: PropertyValues): void {
    this.#input.setSource(this.src || undefined);
    this.#connection.update();
    if (!this.owner) this.#surfaces.update(SETTINGS.some((name) => changed.has(name)));
    setAttribute(this, 'aria-busy', this.#client.busy && 'true');
    super.update(changed);
  }

  protected override render(): unknown {
    const panel = this.#review.render();
    const theme = resolveTheme(this.theme ?? undefined);
    this.adopt(this.#review.styles ? theme.with(this.#review.styles) : theme);
    return html`<slot part="view" class="a2ui-view" ?data-long=${this.#surfaces.isLong}></slot>${panel}${this.#notice()}`;
  }

  #notice(): unknown {
    const {notice} = this.turns;
    if (!notice || this.owner) return nothing;
    const words = notice.words ?? wordsOf(this).agentFailed;
    return html`<div part="notice" class="a2ui-surface a2ui-notice" role=${notice.kind === 'failed' ? 'alert' : 'status'}>${words}</div>`;
  }

  #configure(options: ClientOptions): void {
    Object.assign(this.#client, options);
    Object.assign(this.#options, options);
  }

  /** The client, after the input that was declared earlier. */
  get #ready(): A2uiClient {
    this.#input.applyMessages();
    return this.#client;
  }

  #listen(method: 'addEventListener' | 'removeEventListener'): void {
    const client: EventTarget = this.#client;
    for (const name of ['error', 'text', 'tool', 'server-event', 'message', 'status'])
      client[method](`a2ui-${name}`, this.relay);
    for (const type of ['a2ui-change', 'a2ui-review']) client[method](type, this.#onChange);
    client[method]('a2ui-prompt', this.#onPrompt);
  }
}
