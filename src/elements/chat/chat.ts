import {html, ReactiveElement, render, type PropertyValues} from 'lit';
import {toWire} from '../../common/json.js';
import type {SecretOptions} from '../../model/secret-options.js';
import {Secrets} from '../../model/secrets.js';
import {withoutSecrets} from '../../protocol/without-secrets.js';
import type {A2uiView} from '../view/view.js';
import {checkConversation, type SavedConversation} from './conversation.js';
import {FollowEnd} from './follow-end.js';
import {ChatLog} from './log.js';
import {attachShell, make, whenReady} from './shell.js';

const LABELS = {
  prompt: 'Message',
  send: 'Send',
  stop: 'Stop',
  retry: 'Retry',
  waiting: 'Working…',
  reconnecting: 'Reconnecting…',
  failed: 'The agent could not be reached.',
};

/** What it hands on to its view. */
const FORWARDED = [
  'agent',
  'agentProtocol',
  'transport',
  'catalogs',
  'handlers',
  'policy',
  'environment',
  'review',
  'theme',
  'strings',
  'enterKey',
] as const;

/**
 * A prompt box, and a log of the prompts, the agent's text and its surfaces.
 *
 * @tag a2ui-chat
 * @csspart chat - The box around everything.
 * @csspart log - The conversation, which scrolls.
 * @csspart notice - The line that tells of waiting and of failure.
 * @csspart prompt - The text area.
 * @csspart send - The button that sends or stops.
 */
export class A2uiChat extends ReactiveElement {
  static override properties = {
    agent: {},
    agentProtocol: {attribute: 'agent-protocol'},
    prompt: {},
    enterKey: {attribute: 'enter-key'},
    review: {type: Boolean},
    transport: {attribute: false},
    catalogs: {attribute: false},
    handlers: {attribute: false},
    policy: {attribute: false},
    environment: {attribute: false},
    theme: {attribute: false},
    strings: {attribute: false},
    labels: {attribute: false},
  };

  declare agent: A2uiView['agent'];
  declare agentProtocol: A2uiView['agentProtocol'];
  /** The first turn, which is sent unless the log has entries. */
  declare prompt: string | undefined;
  /** The agent's changes wait in the log until the user accepts or rejects them. */
  declare review: boolean | undefined;
  declare transport: A2uiView['transport'] | undefined;
  declare catalogs: A2uiView['catalogs'] | undefined;
  declare handlers: A2uiView['handlers'] | undefined;
  declare policy: A2uiView['policy'] | undefined;
  declare environment: A2uiView['environment'] | undefined;
  declare theme: A2uiView['theme'] | undefined;
  declare strings: A2uiView['strings'] | undefined;
  declare enterKey: A2uiView['enterKey'];
  /** Translations of its own words. */
  declare labels: Partial<typeof LABELS> | undefined;
  /** The view that holds the client and the connection. Set once it is in the page. */
  view: A2uiView | undefined;
  readonly #follow = new FollowEnd();
  readonly #log = new ChatLog(this, this.#follow.resizes);
  #ready: Promise<A2uiView> | undefined;
  /** The last prompt, while it has had no whole answer. */
  #unanswered: string | undefined;
  /** The conversation that `load` was given, until it shows. */
  #loading: SavedConversation | undefined;
  #isAsking = false;
  #hasBegun = false;

  override connectedCallback(): void {
    super.connectedCallback();
    void this.#start();
  }

  /** A setting reaches the view at once, since a policy must bind the very next message. */
  override requestUpdate(...args: Parameters<ReactiveElement['requestUpdate']>): void {
    const name = FORWARDED.find((each) => each === args[0]);
    if (name && this.view) Object.assign(this.view, {[name]: this[name]});
    super.requestUpdate(...args);
  }

  /** Sends a prompt as if the user had typed it. */
  async send(prompt: string): Promise<boolean> {
    this.#hasBegun = true;
    await this.#start();
    this.#log.addPrompt(prompt);
    this.#follow.resume();
    return this.#ask(prompt);
  }

  /** The whole conversation, as JSON that `load` takes in this and every later release. */
  save(options?: SecretOptions): SavedConversation {
    const {view} = this;
    const saved = toWire<SavedConversation>(
      this.#loading ?? {
        format: 1,
        entries: this.#log.save(),
        state: view?.client.save({secrets: true}) ?? {format: 1, messages: []},
        transport: view?.connection.save(),
      },
    );
    if (options?.secrets) return saved;
    const secrets = view?.client.parts.pipeline.settings.secrets ?? new Secrets();
    // A transport's history may hold the actions that were sent.
    const transport = secrets.mask(saved.transport);
    return toWire({...saved, state: withoutSecrets(saved.state, secrets), transport});
  }

  /** Replaces the conversation with a saved one. Rejects, changing nothing, on anything else. */
  async load(conversation: SavedConversation): Promise<void> {
    const loading = checkConversation(toWire(conversation));
    this.#loading = loading;
    try {
      await this.#show(loading);
    } finally {
      if (this.#loading === loading) this.#loading = undefined;
    }
  }

  async #show({entries, state, transport}: SavedConversation): Promise<void> {
    this.#hasBegun ||= entries.length > 0;
    const view = await this.#start();
    view.connection.load(transport ?? {});
    view.clear();
    view.client.load(state);
    await view.whenSettled();
    this.#unanswered = undefined;
    this.#log.load(entries, view.client.surfaces);
    this.#follow.resume();
    this.requestUpdate();
  }

  protected override createRenderRoot(): ShadowRoot {
    return attachShell(this);
  }

  protected override update(changed: PropertyValues): void {
    super.update(changed);
    if (['theme', 'strings', 'enterKey'].some((name) => changed.has(name)))
      this.#log.look = {theme: this.theme, strings: this.strings, enterKey: this.enterKey};
    if (!this.view) return;
    this.view.hidden = !this.view.client.proposal;
    render(this.#template(), this.renderRoot, {host: this});
    this.#follow.attach(this.renderRoot.querySelector('[part=log]')!);
    if (this.prompt && !this.#hasBegun && (this.agent || this.transport))
      void this.send(this.prompt);
  }

  get #isBusy() {
    const status = this.view?.status;
    return (
      status === 'connecting' ||
      status === 'streaming' ||
      (status === 'reconnecting' && this.#isAsking)
    );
  }

  #template(): unknown {
    const labels = {...LABELS, ...this.labels};
    const {status, notice} = this.view!.turns;
    const progress =
      status === 'reconnecting' ? labels.reconnecting : this.#isBusy ? labels.waiting : '';
    const retry = () => void this.#ask(this.#unanswered!);
    return html`<div part="chat">
      <div part="log" role="log" tabindex="0"><slot></slot><slot name="review"></slot></div>
      <div part="notice" data-kind=${notice?.kind ?? ''}>
        <span role="status">${notice ? (notice.words ?? labels.failed) : progress}</span>
        <button class="a2ui-button a2ui-borderless" ?hidden=${this.#isBusy || this.#unanswered === undefined} @click=${retry}>${labels.retry}</button>
      </div>
      <form @submit=${this.#onSubmit}>
        <textarea part="prompt" class="a2ui-input" rows="1" aria-label=${labels.prompt} placeholder=${labels.prompt} @keydown=${this.#onKey}></textarea>
        <button part="send" class="a2ui-button a2ui-primary">${this.#isBusy ? labels.stop : labels.send}</button>
      </form>
    </div>`;
  }

  /** The main script may load after this one. */
  #start(): Promise<A2uiView> {
    this.#ready ??= whenReady().then(() => this.#makeView());
    return this.#ready;
  }

  #makeView(): A2uiView {
    const view = make('a2ui-view', {owner: this, slot: 'review', hidden: true});
    for (const name of FORWARDED) if (this[name]) Object.assign(view, {[name]: this[name]});
    view.addEventListener('a2ui-text', ({detail}) =>
      this.#log.say(detail, view.client.busy || view.status === 'streaming'),
    );
    view.addEventListener('a2ui-change', ({detail}) => {
      this.#log.showSurfaces(detail.surfaces);
      if (!detail.busy && view.status !== 'streaming') this.#log.finishTexts();
    });
    view.addEventListener(
      'a2ui-status',
      ({detail}) => detail.status === 'streaming' || this.#log.endText(),
    );
    for (const type of ['a2ui-status', 'a2ui-error', 'a2ui-review'])
      view.addEventListener(type, () => this.requestUpdate());
    this.#follow.resizes.observe(view);
    this.append(view);
    this.view = view;
    this.requestUpdate();
    return view;
  }

  #onSubmit(event: Event): void {
    event.preventDefault();
    if (this.#isBusy) this.view?.abort();
    else this.#sendTyped();
  }

  #onKey(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    if (!this.#isBusy) this.#sendTyped();
  }

  #sendTyped(): void {
    const box = this.renderRoot.querySelector('textarea')!;
    const prompt = box.value.trim();
    box.value = '';
    if (prompt) void this.send(prompt);
  }

  async #ask(prompt: string): Promise<boolean> {
    this.#unanswered = undefined;
    this.#isAsking = true;
    const isAnswered = await this.view!.send(prompt);
    this.#isAsking = false;
    this.#unanswered = isAnswered ? undefined : prompt;
    this.requestUpdate();
    return isAnswered;
  }
}

export function defineChat(): void {
  if (typeof document !== 'undefined' && !customElements.get('a2ui-chat'))
    customElements.define('a2ui-chat', A2uiChat);
}

declare global {
  interface HTMLElementTagNameMap {
    'a2ui-chat': A2uiChat;
  }
}
