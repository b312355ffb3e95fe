import {html, nothing, ReactiveElement, render, type PropertyValues} from 'lit';
import {toWire} from '../../common/json.js';
import {Conversation} from '../../conversation/conversation.js';
import {checkConversation, type SavedConversation} from '../../conversation/saved.js';
import type {SecretOptions} from '../../model/secret-options.js';
import {Secrets} from '../../model/secrets.js';
import {withoutSecrets} from '../../protocol/without-secrets.js';
import type {Attachment} from '../../transports/transport.js';
import type {A2uiView} from '../view/view.js';
import {Composer} from './composer.js';
import {iconButton} from './controls.js';
import {emptyState, type Starter} from './empty-state.js';
import {LABELS, type Labels} from './labels.js';
import {ChatLog} from './log.js';
import {defineMarkdown} from './markdown.js';
import {noticeLine} from './notice-line.js';
import {Persistence} from './persistence.js';
import {attachShell, make, whenReady} from './shell.js';
import type {ChatStore} from './threads/thread-store.js';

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

/** What each turn is drawn with. */
const OF_TURNS = ['theme', 'strings', 'enterKey', 'labels', 'feedback'];

export type {Starter};

/**
 * A prompt box, and a log of the prompts, the agent's text and its surfaces.
 *
 * @tag a2ui-chat
 * @slot header - Above the log.
 * @slot empty - In place of the greeting, while the log is empty.
 * @slot prompt-actions - In the prompt box, before its button.
 * @slot reply-actions - Under the latest reply. `actions-` and a turn's id names the same place under any reply.
 * @csspart chat - The box around everything.
 * @csspart log - The conversation, which scrolls.
 * @csspart empty - What shows while the log is empty.
 * @csspart greeting - The heading above the starters.
 * @csspart starter - The button of a starter.
 * @csspart turn - A prompt with its reply.
 * @csspart request - The user's side of a turn.
 * @csspart attachment - A file, in a prompt or in the prompt box.
 * @csspart edit - The button that edits the last prompt.
 * @csspart editor - The box in which it is edited.
 * @csspart cancel - The button that leaves it as it was.
 * @csspart update - The button that sends it again.
 * @csspart reply - The agent's side of a turn.
 * @csspart reasoning - What the model thought, folded away.
 * @csspart tool - A call of a tool.
 * @csspart approval - A call or a question that waits for the user.
 * @csspart approve - The button that approves it.
 * @csspart decline - The button that declines it.
 * @csspart updated - The line that tells of a change out of view.
 * @csspart show - Its link.
 * @csspart note - A small remark, such as that a reply was stopped.
 * @csspart actions - The buttons under a reply.
 * @csspart copy - The button that copies its text.
 * @csspart regenerate - The button that asks for another.
 * @csspart good - The thumb up.
 * @csspart bad - The thumb down.
 * @csspart to-end - The button that leads back to the newest text.
 * @csspart notice - The line that tells of waiting and of failure.
 * @csspart retry - The button in that line.
 * @csspart composer - The prompt box, with its buttons.
 * @csspart attach - The button that attaches files.
 * @csspart detach - The button that removes one.
 * @csspart prompt - The text area.
 * @csspart send - The button that sends or stops.
 * @csspart thread-bar - With `persist`, the bar above the log.
 * @csspart open-threads - The button that opens the list of chats.
 * @csspart new-thread - The button that starts a chat.
 * @csspart threads - The list.
 * @csspart close-threads - The button that closes it.
 * @csspart thread - A chat in the list.
 * @csspart delete-thread - The button that deletes it.
 */
export class A2uiChat extends ReactiveElement {
  static override properties = {
    agent: {},
    agentProtocol: {attribute: 'agent-protocol'},
    prompt: {},
    enterKey: {attribute: 'enter-key'},
    review: {type: Boolean},
    feedback: {type: Boolean},
    attachments: {},
    persist: {},
    starters: {type: Array},
    store: {attribute: false},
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
  /** Each reply gets thumbs, which raise `a2ui-feedback`. */
  declare feedback: boolean | undefined;
  /** The user may attach files. A text names their kinds, as in `image/*,.pdf`. */
  declare attachments: boolean | string | undefined;
  /** The key under which the chats are kept. Give each user their own. */
  declare persist: string | undefined;
  /** Where `persist` keeps them, in place of IndexedDB. */
  declare store: ChatStore | undefined;
  /** Prompts to choose from while the log is empty. */
  declare starters: readonly Starter[] | undefined;
  declare transport: A2uiView['transport'] | undefined;
  declare catalogs: A2uiView['catalogs'] | undefined;
  declare handlers: A2uiView['handlers'] | undefined;
  declare policy: A2uiView['policy'] | undefined;
  declare environment: A2uiView['environment'] | undefined;
  declare theme: A2uiView['theme'] | undefined;
  declare strings: A2uiView['strings'] | undefined;
  declare enterKey: A2uiView['enterKey'];
  /** Translations of its own words. */
  declare labels: Partial<Labels> | undefined;
  /** The view that holds the client and the connection. Set once it is in the page. */
  view: A2uiView | undefined;
  /** What it shows. Set once it is in the page. */
  conversation: Conversation | undefined;
  #log!: ChatLog;
  #composer!: Composer;
  #persistence: Persistence | undefined;
  #ready: Promise<Conversation> | undefined;
  /** The conversation that `load` was given, until there is one to take it. */
  #loading: SavedConversation | undefined;
  /** Of a file or of the clipboard. It stays until the next prompt. */
  #warning = '';
  #hasBegun = false;

  readonly #beforePrint = () => this.conversation && this.#log.groups.wakeAll();

  override connectedCallback(): void {
    super.connectedCallback();
    void this.#start();
    addEventListener('beforeprint', this.#beforePrint);
    if (this.#persistence) this.#persistence.isInPage = true;
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener('beforeprint', this.#beforePrint);
    if (this.#persistence) this.#persistence.isInPage = false;
  }

  /** A setting reaches the view at once, since a policy must bind the very next message. */
  override requestUpdate(...args: Parameters<ReactiveElement['requestUpdate']>): void {
    const name = FORWARDED.find((each) => each === args[0]);
    if (name && this.view) Object.assign(this.view, {[name]: this[name]});
    super.requestUpdate(...args);
  }

  /** Sends a prompt as if the user had typed it. */
  async send(prompt: string, attachments?: Attachment[]): Promise<boolean> {
    this.#hasBegun = true;
    this.#warning = '';
    const conversation = await this.#opened();
    this.#log.follow.resume();
    return conversation.send(prompt, attachments);
  }

  /** The whole conversation, as JSON that `load` takes in this and every later release. */
  save(options?: SecretOptions): SavedConversation {
    if (this.conversation && !this.#loading) return this.conversation.save(options);
    const saved = toWire(this.#loading) ?? {
      format: 1,
      entries: [],
      state: {format: 1, messages: []},
    };
    return options?.secrets ? saved : {...saved, state: withoutSecrets(saved.state, new Secrets())};
  }

  /** Replaces the conversation with a saved one. Rejects, changing nothing, on anything else. */
  async load(conversation: SavedConversation): Promise<void> {
    const saved = checkConversation(toWire(conversation));
    this.#loading = saved;
    this.#hasBegun ||= saved.entries.length > 0;
    await this.#opened();
    if (this.#loading === saved) this.#loading = undefined;
    await this.#show(saved);
  }

  protected override createRenderRoot(): ShadowRoot {
    return attachShell(this);
  }

  protected override update(changed: PropertyValues): void {
    super.update(changed);
    const {view, conversation} = this;
    if (!view || !conversation) return;
    this.#persistence!.use(this.persist || undefined, this.store);
    view.hidden = !view.client.proposal;
    render(this.#template(conversation), this.renderRoot);
    this.#log.attach(this.renderRoot.querySelector('[part=log]')!);
    if (OF_TURNS.some((name) => changed.has(name))) this.#log.update();
    const isRestored =
      this.#persistence!.opening || conversation.transcript.turns.some(({prompt}) => prompt);
    if (this.prompt && !this.#hasBegun && (this.agent || this.transport) && !isRestored)
      void this.send(this.prompt);
  }

  get #labels(): Labels {
    return {...LABELS, ...this.labels};
  }

  #template(conversation: Conversation): unknown {
    const labels = this.#labels;
    const {follow, groups} = this.#log;
    const isEmpty = !conversation.transcript.turns.length && !this.#persistence!.opening;
    const start = (prompt: string) => this.#moveOn(() => this.send(prompt));
    const notice = noticeLine(conversation, labels, {
      isReconnecting: this.view!.status === 'reconnecting',
      warning: this.#warning,
      trouble: this.#persistence!.trouble,
      retry: () => this.#moveOn(() => conversation.retry()),
    });
    const toEnd = iconButton('to-end', 'down', labels.toEnd, () => {
      follow.jump();
      this.renderRoot.querySelector<HTMLElement>('[part=log]')!.focus({preventScroll: true});
    });
    return html`<div part="chat" @dragover=${this.#composer.onDrag} @drop=${this.#composer.onDrag}>
      <slot name="header"></slot>${this.#persistence!.render(labels)}
      <div part="log" role="log" tabindex="0" aria-label=${labels.log}>
        <div><slot></slot>${isEmpty ? emptyState(this.starters ?? [], labels, start) : nothing}${groups.element}<slot name="review"></slot></div>
      </div>
      <div class="a2ui-below">
        ${follow.isFollowing ? nothing : toEnd}${notice}${this.#composer.render(conversation.busy)}
      </div>
    </div>`;
  }

  /** The pressed control is about to go. The focus goes to the prompt box, and the log to its end. */
  #moveOn(begin?: () => unknown): void {
    // On a touch screen, the text area would bring up the keyboard.
    const target = matchMedia('(pointer: coarse)').matches ? 'send' : 'prompt';
    this.renderRoot.querySelector<HTMLElement>(`[part=${target}]`)!.focus();
    this.#log.follow.resume();
    begin?.();
  }

  /** The main script may load after this one. */
  #start(): Promise<Conversation> {
    this.#ready ??= whenReady().then(() => this.#build());
    return this.#ready;
  }

  async #opened(): Promise<Conversation> {
    const conversation = await this.#start();
    this.#persistence!.use(this.persist || undefined, this.store);
    await this.#persistence!.whenOpen();
    return conversation;
  }

  async #show(saved: SavedConversation): Promise<void> {
    this.#hasBegun ||= saved.entries.length > 0;
    this.view!.turns.show(undefined);
    this.#log.follow.resume();
    await this.conversation!.load(saved);
    await this.view!.whenSettled();
  }

  #build(): Conversation {
    const view = make('a2ui-view', {owner: this, slot: 'review', hidden: true});
    for (const name of FORWARDED) if (this[name]) Object.assign(view, {[name]: this[name]});
    const conversation = new Conversation(view.client, view.connection);
    const changed = (warning?: string) => {
      this.#warning = warning ?? this.#warning;
      this.requestUpdate();
    };
    const shared = {conversation, labels: () => this.#labels, changed, root: () => this.renderRoot};
    this.#log = new ChatLog(
      {
        ...shared,
        element: this,
        look: () => ({theme: this.theme, strings: this.strings, enterKey: this.enterKey}),
        takesFeedback: () => !!this.feedback,
        moveOn: () => this.#moveOn(),
        warn: changed,
      },
      changed,
    );
    this.#composer = new Composer({
      ...shared,
      accept: () => acceptOf(this.attachments),
      send: (...prompt) => void this.send(...prompt),
      stop: () => conversation.stop(),
    });
    this.#persistence = new Persistence({
      ...shared,
      load: (saved) => this.#show(saved),
      focusPrompt: () => this.#moveOn(),
    });
    conversation.addEventListener('change', () => {
      this.#log.update(conversation.changedTurns);
      changed();
    });
    for (const type of ['a2ui-status', 'a2ui-review']) view.addEventListener(type, () => changed());
    this.append(view);
    Object.assign(this, {view, conversation});
    changed();
    return conversation;
  }
}

/** The attribute with no value is an empty text, and takes any file. */
function acceptOf(attachments: boolean | string | undefined | null): string | undefined {
  if (attachments === true || attachments === 'true') return '';
  return typeof attachments === 'string' && attachments !== 'false' ? attachments : undefined;
}

export function defineChat(): void {
  if (typeof document === 'undefined') return;
  defineMarkdown();
  if (!customElements.get('a2ui-chat')) customElements.define('a2ui-chat', A2uiChat);
}

declare global {
  interface HTMLElementTagNameMap {
    'a2ui-chat': A2uiChat;
  }
}
