import type {A2uiEventMap, ConnectionStatus} from '../../client/event-map.js';
import type {Surface} from '../../model/surface.js';
import type {A2uiView} from '../view/view.js';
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
  'theme',
  'strings',
] as const;

// A server has no `HTMLElement` to extend.
const Base = (globalThis.HTMLElement ?? Object) as typeof HTMLElement;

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
export class A2uiChat extends Base {
  static observedAttributes = ['agent', 'agent-protocol'];

  declare agent: A2uiView['agent'];
  declare agentProtocol: A2uiView['agentProtocol'];
  declare transport: A2uiView['transport'] | undefined;
  declare catalogs: A2uiView['catalogs'] | undefined;
  declare handlers: A2uiView['handlers'] | undefined;
  declare policy: A2uiView['policy'] | undefined;
  declare environment: A2uiView['environment'] | undefined;
  declare theme: A2uiView['theme'] | undefined;
  declare strings: A2uiView['strings'] | undefined;
  /** Translations of its own words. */
  declare labels: Partial<typeof LABELS> | undefined;
  /** The view that holds the client and the connection. Set once it is in the page. */
  view: A2uiView | undefined;
  readonly #log = make('div', {part: 'log', role: 'log', tabIndex: 0}, make('slot'));
  readonly #notice = make('span', {role: 'status'});
  readonly #retry = make('button', {className: 'a2ui-button a2ui-borderless', hidden: true});
  readonly #prompt = make('textarea', {part: 'prompt', className: 'a2ui-input', rows: 1});
  readonly #button = make('button', {part: 'send', className: 'a2ui-button a2ui-primary'});
  readonly #placed = new Map<Surface, HTMLElement>();
  #ready: Promise<A2uiView> | undefined;
  #speech: {view: A2uiView; text: string} | undefined;
  /** The last prompt, while it has had no whole answer. */
  #unanswered: string | undefined;
  #status: ConnectionStatus = 'idle';
  #isAsking = false;
  #isAtEnd = true;
  readonly #follow = new ResizeObserver(() => {
    if (this.#isAtEnd) this.#log.scrollTop = this.#log.scrollHeight;
  });

  constructor() {
    super();
    const form = make('form', {}, this.#prompt, this.#button);
    const notice = make('div', {part: 'notice'}, this.#notice, this.#retry);
    attachShell(this, make('div', {part: 'chat'}, this.#log, notice, form));
    form.onsubmit = (event) => {
      event.preventDefault();
      if (this.#isBusy) this.view?.abort();
      else this.#submit();
    };
    this.#prompt.onkeydown = (event) => {
      if (event.key !== 'Enter' || event.shiftKey || event.isComposing) return;
      event.preventDefault();
      if (!this.#isBusy) this.#submit();
    };
    this.#retry.onclick = () => void this.#ask(this.#unanswered!);
    this.#log.onscroll = () => {
      const {scrollTop, scrollHeight, clientHeight} = this.#log;
      this.#isAtEnd = scrollHeight - scrollTop - clientHeight < 40;
    };
    for (const name of FORWARDED) {
      let value: unknown = this[name];
      const set = (next: unknown) => {
        value = next;
        const shown = name === 'theme' || name === 'strings' ? this.children : [this.view ?? {}];
        for (const element of shown) Object.assign(element, {[name]: next});
      };
      Object.defineProperty(this, name, {get: () => value, set});
    }
  }

  connectedCallback(): void {
    this.#ready ??= whenReady().then(() => this.#start());
  }

  attributeChangedCallback(name: string, _old: string | null, value: string | null): void {
    Object.assign(this, {[name === 'agent' ? name : 'agentProtocol']: value ?? undefined});
  }

  /** Sends a prompt as if the user had typed it. */
  async send(prompt: string): Promise<boolean> {
    await this.#ready;
    this.#isAtEnd = true;
    this.#add(make('div', {}, prompt)).dataset['from'] = 'user';
    return this.#ask(prompt);
  }

  get #isBusy() {
    return (
      ['connecting', 'streaming'].includes(this.#status) ||
      (this.#status === 'reconnecting' && this.#isAsking)
    );
  }

  #start(): A2uiView {
    const view = make('a2ui-view');
    this.view = view;
    for (const name of FORWARDED) if (this[name]) Object.assign(view, {[name]: this[name]});

    // It shows nothing itself: each surface has its place in the log.
    Object.assign(view, {hidden: true, placesSurfaces: false});
    this.append(view);
    this.#follow.observe(this.#log);
    view.addEventListener('a2ui-text', ({detail}) => this.#say(detail.text));
    view.addEventListener('a2ui-change', ({detail}) => this.#place(detail));
    view.addEventListener('a2ui-status', ({detail}) => {
      if (detail.status !== 'streaming') this.#speech = undefined;
      this.#status = detail.status;
      this.#refresh();
    });
    this.#refresh();
    return view;
  }

  #submit(): void {
    const prompt = this.#prompt.value.trim();
    this.#prompt.value = '';
    if (prompt) void this.send(prompt);
  }

  async #ask(prompt: string): Promise<boolean> {
    this.#unanswered = undefined;
    this.#isAsking = true;
    const isAnswered = (await this.view?.send(prompt)) ?? false;
    this.#isAsking = false;
    this.#unanswered = isAnswered ? undefined : prompt;
    this.#refresh();
    return isAnswered;
  }

  #add<Entry extends HTMLElement>(entry: Entry): Entry {
    this.#speech = undefined;
    this.#follow.observe(entry);
    return this.appendChild(entry);
  }

  /** The agent's text is a surface with one Text, and so gets the same markdown and theme. */
  #say(text: string): void {
    if (!this.#speech) {
      const view = this.#add(make('a2ui-view', {theme: this.theme}));
      const components = [{id: 'root', component: 'Text', text: {'@path': '/text'}}];
      view.push({version: '1.0', createSurface: {surfaceId: 'text', components}});
      view.addEventListener('a2ui-change', (event) => event.stopPropagation());
      this.#speech = {view, text: ''};
    }
    this.#speech.view.setData('text', '/text', (this.#speech.text += text).trim());
  }

  #place({surfaces}: A2uiEventMap['a2ui-change']['detail']): void {
    const live = new Set(surfaces);
    for (const [surface, element] of this.#placed) {
      if (!live.has(surface) && this.#placed.delete(surface)) element.remove();
    }
    const {theme, strings} = this;
    for (const surface of surfaces.filter((each) => !this.#placed.has(each))) {
      this.#placed.set(
        surface,
        this.#add(make('a2ui-surface', {surface, theme, strings, relaysErrors: false})),
      );
    }
  }

  #refresh(): void {
    const labels = {...LABELS, ...this.labels};
    const status = this.#status;
    this.#prompt.ariaLabel = labels.prompt;
    this.#prompt.placeholder = labels.prompt;
    this.#button.textContent = this.#isBusy ? labels.stop : labels.send;
    this.#notice.textContent =
      status === 'failed' || status === 'reconnecting'
        ? labels[status]
        : this.#isBusy
          ? labels.waiting
          : '';
    this.#retry.textContent = labels.retry;
    this.#retry.hidden = this.#isBusy || this.#unanswered === undefined;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'a2ui-chat': A2uiChat;
  }
}
