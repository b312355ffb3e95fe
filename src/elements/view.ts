import {html, type PropertyValues} from 'lit';
import type {Catalog} from '../catalog/catalog.js';
import {A2uiClient, type Handlers, type ClientOptions} from '../client.js';
import {OnDemand} from '../common/on-demand.js';
import {problemFrom} from '../common/problems.js';
import type {Policy} from '../guard/policy.js';
import type {Source} from '../input/sources.js';
import type {Environment} from '../model/environment.js';
import type {Surface} from '../model/surface.js';
import type {FormResult} from '../model/validate-form.js';
import {resolveTheme} from '../theme/resolve.js';
import type {Connection} from '../transports/connection.js';
import type {ConnectionStatus, Transport} from '../transports/transport.js';
import {setAttribute} from './rendering/attributes.js';
import {sleepIfFar} from './rendering/dormancy.js';
import {SETTINGS, SettingsElement} from './settings-element.js';
import {A2uiSurface} from './surface.js';
import {DeclarativeInput} from './view-input.js';
import type {ReviewPanel} from './review/panel.js';

const reviewPanel = new OnDemand(() => import('./review/panel.js'));

/** From this many surfaces on, those out of view are not laid out. */
const MANY_SURFACES = 30;

/**
 * Shows every surface of one client, in order of creation.
 *
 * @csspart view - The column of surfaces.
 * @csspart review - In review mode, the panel with the agent's proposal.
 * @csspart preview - The surfaces as they would be.
 * @csspart accept - The button that accepts the proposal.
 * @csspart reject - The button that rejects it.
 */
export class A2uiView extends SettingsElement {
  static override properties = {
    src: {},
    agent: {},
    agentProtocol: {attribute: 'agent-protocol'},
    transport: {attribute: false},
    // Its accessor is our own, since the attribute must apply before any input.
    review: {type: Boolean, noAccessor: true},
  };

  /** The URL of a file or stream of messages. */
  declare src: string | undefined;
  /** The URL of an agent to talk to. */
  declare agent: string | undefined;
  /** How to talk to `agent`, where its URL does not tell. */
  declare agentProtocol: 'http' | 'sse' | 'websocket' | 'a2a' | 'ag-ui' | undefined;
  /** In place of `agent`, for options such as headers. */
  declare transport: Transport | undefined;
  /** @internal False in a chat, which places them itself. */
  placesSurfaces = true;
  #status: ConnectionStatus = 'idle';
  #hasConnected = false;
  #panel: ReviewPanel | undefined;
  readonly #input = new DeclarativeInput(this);
  readonly #elements = new Map<Surface, A2uiSurface>();
  readonly #ownClient = new A2uiClient();
  #client = this.#ownClient;
  /** What was set on the view, and carries over to another client. */
  readonly #options: ClientOptions = {};

  readonly #onChange = (event: Event) => {
    this.requestUpdate();
    this.relay(event);
  };

  constructor() {
    super();
    this.#listen('addEventListener');
    this.addEventListener('a2ui-status', ({detail}) => (this.#status = detail.status));
    // Values that were set before the element was defined hide its accessors.
    for (const name of [
      'client',
      'policy',
      'catalogs',
      'handlers',
      'environment',
      'review',
      'messages',
    ] as const) {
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
    this.#options.policy = this.#client.policy = policy;
  }

  /** What only the host can supply: the signed-in state, map tiles, uploads and more. */
  get environment(): Environment {
    return this.#client.environment;
  }

  set environment(environment: Environment | undefined) {
    this.#options.environment = this.#client.environment = environment;
  }

  /** Shows the agent's changes as a preview, until the user accepts or rejects them. */
  get review(): boolean {
    return this.#client.review;
  }

  set review(isOn: boolean | undefined) {
    this.#options.review = this.#client.review = isOn;
  }

  /** All that the agent may use. Unset, that is the basic catalog and, on demand, the extended one. */
  get catalogs(): readonly Catalog[] {
    return this.#client.catalogs;
  }

  set catalogs(catalogs: readonly Catalog[] | undefined) {
    this.#options.catalogs = this.#client.catalogs = catalogs;
  }

  /** Runs actions by name. While a promise that one gives is open, its button is pending. */
  get handlers(): Handlers | undefined {
    return this.#client.handlers;
  }

  set handlers(handlers: Handlers | undefined) {
    this.#options.handlers = this.#client.handlers = handlers;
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
    return this.#status;
  }

  /** Sends what the user typed to the agent. It gives whether that worked, and never rejects. */
  async send(prompt: string): Promise<boolean> {
    return (await this.#connect())?.send(prompt) ?? false;
  }

  /** Stops the agent's replies that are under way. */
  abort(): void {
    void this.#connect().then((connection) => connection?.abort());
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
    this.#client.clear();
  }

  /** Resolves when all that was received is rendered, parts that load on demand included. */
  async whenSettled(): Promise<void> {
    await this.#ready.whenSettled();
    await this.#input.loading;
    await this.#client.whenSettled();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#listen('addEventListener');
    this.#input.watchScripts();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    void this.#connect();
    // A shared client would keep this view alive.
    if (this.#client !== this.#ownClient) this.#listen('removeEventListener');
  }

  protected override update(changed: PropertyValues): void {
    this.#input.setSource(this.src || undefined);
    const theme = resolveTheme(this.theme ?? undefined);
    const review = this.#panel || this.#client.proposal ? this.#loadPanel() : undefined;
    this.adopt(review ? theme.with(review.styles) : theme);
    void this.#connect();
    if (this.placesSurfaces) this.#showSurfaces(SETTINGS.some((name) => changed.has(name)));
    setAttribute(this, 'aria-busy', this.#client.busy && 'true');
    super.update(changed);
  }

  protected override render(): unknown {
    const isLong = this.#elements.size >= MANY_SURFACES;
    const panel = this.#panel?.render(this.#client.proposal);
    return html`<slot part="view" class="a2ui-view" ?data-long=${isLong}></slot>${panel}`;
  }

  #loadPanel() {
    const module = reviewPanel.peek();
    if (module) this.#panel ??= new module.ReviewPanel(this);
    else if (module === undefined) void reviewPanel.load().then(() => this.requestUpdate());
    return module;
  }

  /** The client, after the input that was declared earlier. */
  get #ready(): A2uiClient {
    this.#input.applyMessages();
    return this.#client;
  }

  /** Opens, replaces or closes the connection to match the settings. */
  async #connect(): Promise<Connection | undefined> {
    if (!(this.#hasConnected ||= !!(this.agent || this.transport))) return undefined;
    const client = this.#client;
    // An action may come before the transport has loaded.
    const hold: A2uiClient['deliver'] = async (outgoing) => {
      await this.#connect();
      if (client.deliver && client.deliver !== hold) return client.deliver(outgoing);
      throw new Error('There is no connection to an agent.');
    };
    if (this.isConnected && (this.agent || this.transport)) client.deliver ??= hold;
    try {
      return await (await import('../transports/connect.js')).connectionOf(this);
    } catch (fault) {
      return void this.relay(
        new CustomEvent('a2ui-error', {detail: problemFrom(fault, 'LOAD_FAILED')}),
      );
    }
  }

  #listen(method: 'addEventListener' | 'removeEventListener'): void {
    const client: EventTarget = this.#client;
    for (const type of ['a2ui-error', 'a2ui-text', 'a2ui-message', 'a2ui-status'])
      client[method](type, this.relay);
    for (const type of ['a2ui-change', 'a2ui-review']) client[method](type, this.#onChange);
  }

  #showSurfaces(settingsChanged: boolean): void {
    if (!this.hasUpdated) {
      // Empty shells, if the page's HTML was copied while it showed surfaces.
      for (const stale of this.querySelectorAll(':scope > [data-a2ui-surface]')) stale.remove();
    }
    for (const [surface, element] of this.#elements) {
      if (this.#client.getSurface(surface.id) === surface) continue;
      element.remove();
      this.#elements.delete(surface);
    }
    let previous: Element | undefined;
    for (const surface of this.#client.surfaces) {
      let element = this.#elements.get(surface);
      const isNew = !element;
      element ??= Object.assign(new A2uiSurface(), {surface, relaysErrors: false});
      if (isNew || settingsChanged)
        for (const name of SETTINGS) Object.assign(element, {[name]: this[name]});
      if (isNew) {
        sleepIfFar(element, this, this.#elements.size);
        // An undone deletion brings a surface back before later ones.
        this.insertBefore(
          element,
          previous ? previous.nextSibling : this.querySelector(':scope > a2ui-surface'),
        );
        this.#elements.set(surface, element);
      }
      previous = element;
    }
  }
}
