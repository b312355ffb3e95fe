import {ReactiveElement, unsafeCSS, type PropertyValues} from '@lit/reactive-element';
import styles from './inspector.css?inline';
import type {A2uiClient} from '../../client/client.js';
import {toWire} from '../../common/json.js';
import {errorFrom, type A2uiError} from '../../common/errors.js';
import type {ComponentElement} from '../../elements/component-element.js';
import type {A2uiView} from '../../elements/view/view.js';
import {DataCallLog} from '../data-calls.js';
import {isStep, type ClientEvent} from '../observe.js';
import {checkRecording, Recorder, replay, type Recording} from '../recording.js';
import {
  actionsPane,
  callsPane,
  dataPane,
  empty,
  fillEditors,
  errorsPane,
  formulasPane,
  timelinePane,
  timingsPane,
  treePane,
} from './panes.js';
import {draw, sketch, type Content} from './draw.js';
import {PastView} from './past-view.js';
import {withDefaults} from '../../theme/tokens.js';

const TABS = [
  'Timeline',
  'Tree',
  'Data',
  'Formulas',
  'Calls',
  'Actions',
  'Problems',
  'Timings',
] as const;

/**
 * Shows what a view receives, holds and sends, and steps back through it. For development.
 *
 * @tag a2ui-inspector
 */
export class A2uiInspector extends ReactiveElement {
  static override styles = unsafeCSS(withDefaults(styles));
  static override properties = {for: {}, view: {attribute: false}, secrets: {type: Boolean}};

  /** The id of the view. With neither this nor `view`, it is the first one in the same tree. */
  declare for: string | undefined;
  /** The view to inspect. */
  declare view: A2uiView | undefined;
  /** Shows and records what is typed in obscured fields. Changing it starts a new recording. */
  declare secrets: boolean | undefined;

  #live: A2uiView | undefined;
  #client: A2uiClient | undefined;
  #recorder: Recorder | undefined;
  #callLog: DataCallLog | undefined;
  #recordsSecrets = false;
  /** A recording from a file, which shows in place of the live one. */
  #opened: Recording | undefined;
  #past: PastView | undefined;
  /** The step that shows; -1 is before the first, and undefined is live. */
  #step: number | undefined;
  #tab: (typeof TABS)[number] = 'Timeline';
  #chosen: ComponentElement | undefined;
  /** Those from before it was attached, and of a file that would not open. */
  #earlierErrors: A2uiError[] = [];

  /** All that has happened since it was attached. */
  get recording(): Recording | undefined {
    return toWire(this.#recorder?.recording);
  }

  /** Shows a recording in place of the view, to step through. Throws on anything else. */
  open(recording: Recording): void {
    this.#opened = checkRecording(recording);
    this.#goTo(this.#steps.length - 1);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#attach();
    // The view may stand later in the page, or be defined later.
    void customElements.whenDefined('a2ui-view').then(() => this.#set(this.#attach));
    if (document.readyState === 'loading')
      document.addEventListener('DOMContentLoaded', () => this.#attach());
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#attach();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.size) this.#attach();
  }

  protected override update(changed: PropertyValues): void {
    super.update(changed);
    const view = this.#past?.element ?? this.#live;
    const pane = {className: 'pane', tabIndex: 0, role: 'group', ariaLabel: this.#tab};
    const panel = sketch(
      'section',
      {ariaLabel: 'A2UI inspector'},
      sketch('div', {className: 'tabs'}, this.#tabs()),
      sketch('div', {className: 'tools'}, this.#tools()),
      sketch('div', pane, view ? this.#pane(view) : empty('There is no view to inspect.')),
      sketch('div', {className: 'highlight', popover: 'manual'}),
    );
    draw(this.renderRoot, panel);
    fillEditors(this.renderRoot);
  }

  #tabs(): Content {
    const count = this.#errors.length;
    return TABS.map((name) =>
      sketch(
        'button',
        {ariaPressed: `${name === this.#tab}`, onclick: () => this.#set(() => (this.#tab = name))},
        name === 'Problems' && count ? `${name} (${count})` : name,
      ),
    );
  }

  #tools(): Content {
    const {length} = this.#steps;
    const step = this.#step ?? length - 1;
    const goTo = (target: number | undefined) => () => this.#goTo(target);
    const file = sketch('input', {
      type: 'file',
      accept: '.json',
      ariaLabel: 'Open a recording',
      onchange: (event) => this.#import(event),
    });
    return [
      sketch('button', {ariaLabel: 'Step back', disabled: step < 0, onclick: goTo(step - 1)}, '‹'),
      sketch(
        'button',
        {ariaLabel: 'Step forward', disabled: step >= length - 1, onclick: goTo(step + 1)},
        '›',
      ),
      sketch('span', {role: 'status'}, this.#past ? `Step ${step + 1} of ${length}` : 'Live'),
      sketch('button', {hidden: !this.#past, onclick: goTo(undefined)}, 'Back to live'),
      sketch(
        'button',
        {className: 'end', disabled: !this.#recorder, onclick: () => this.#export()},
        'Export',
      ),
      sketch('label', {}, 'Open', file),
    ];
  }

  #pane(view: A2uiView): Content {
    switch (this.#tab) {
      case 'Timeline':
        return timelinePane(this.#steps, this.#step, (step) => this.#goTo(step));
      case 'Tree':
        return treePane(
          view,
          this.#chosen,
          (element) => this.#set(() => (this.#chosen = element)),
          (element) => this.#highlight(element),
          !!this.secrets,
        );
      case 'Data':
        return dataPane(view.client, !!this.#past, !!this.secrets);
      case 'Formulas':
        return formulasPane(view.client, !!this.secrets);
      case 'Calls':
        return callsPane(this.#opened ? undefined : this.#callLog?.calls);
      case 'Actions':
        return actionsPane(this.#events);
      case 'Problems':
        return errorsPane(this.#errors);
      case 'Timings':
        return timingsPane(this.#events);
    }
  }

  get #shown(): Recording | undefined {
    return this.#opened ?? this.#recorder?.recording;
  }

  get #events(): ClientEvent[] {
    return this.#shown?.events ?? [];
  }

  get #steps(): ClientEvent[] {
    return this.#events.filter(isStep);
  }

  /** Since the view was last cleared: those before are about what is gone. */
  get #errors(): A2uiError[] {
    const cleared = this.#events.findLastIndex(({type}) => type === 'clear');
    const errors = this.#events
      .slice(cleared + 1)
      .flatMap((event) => (event.type === 'error' ? event.error : []));
    return [...this.#earlierErrors, ...errors];
  }

  #set(change: () => unknown): void {
    change();
    this.requestUpdate();
  }

  readonly #attach = (): void => {
    const root = this.getRootNode() as Document;
    const found = this.isConnected
      ? (this.view ?? (this.for ? root.getElementById(this.for) : root.querySelector('a2ui-view')))
      : undefined;
    const view = (found ?? undefined) as A2uiView | undefined;
    const secrets = !!this.secrets;
    if (view?.client === this.#client && secrets === this.#recordsSecrets) return;
    this.#recordsSecrets = secrets;
    this.#goTo(undefined);
    this.#recorder?.stop();
    this.#callLog?.stop();
    this.#live?.removeEventListener('a2ui-change', this.#attach);
    this.#client = view?.client;
    this.#live = this.#client && view;
    this.#recorder = this.#client && new Recorder(this.#client, () => this.#refresh(), {secrets});
    this.#callLog =
      this.#client && new DataCallLog(this.#client, () => this.requestUpdate(), secrets);
    this.#earlierErrors = this.#client?.auditLog.flatMap(({errors = []}) => errors) ?? [];
    // The view may be given another client.
    this.#live?.addEventListener('a2ui-change', this.#attach);
  };

  /** The tree is read from the DOM, so it waits for the view. */
  #refresh(): void {
    this.requestUpdate();
    if (this.#events.at(-1)?.type === 'clear') this.#earlierErrors = [];
    if (this.#tab === 'Tree')
      void (this.#past?.element ?? this.#live)?.updateComplete.then(() => this.requestUpdate());
  }

  #goTo(step: number | undefined): void {
    this.#step = step;
    if (step === undefined || !this.#live) {
      this.#past?.close();
      this.#past = undefined;
      this.#opened = undefined;
    } else {
      this.#past ??= new PastView(this.#live);
      replay(this.#shown!, this.#past.element, this.#events.indexOf(this.#steps[step]!) + 1);
    }
    this.#refresh();
  }

  #highlight(element: Element | undefined): void {
    const box = this.renderRoot.querySelector<HTMLElement>('.highlight')!;
    box.togglePopover(!!element);
    const rectangle = element?.getBoundingClientRect();
    for (const side of ['left', 'top', 'width', 'height'] as const)
      box.style[side] = `${rectangle?.[side] ?? 0}px`;
  }

  #export(): void {
    const href = URL.createObjectURL(
      new Blob([JSON.stringify(this.#shown)], {type: 'application/json'}),
    );
    Object.assign(document.createElement('a'), {href, download: 'a2ui-recording.json'}).click();
    setTimeout(() => URL.revokeObjectURL(href), 10_000);
  }

  async #import({target}: Event): Promise<void> {
    const input = target as HTMLInputElement;
    try {
      const text = await input.files![0]?.text();
      if (text !== undefined) this.open(JSON.parse(text) as Recording);
    } catch (error) {
      this.#goTo(undefined);
      this.#earlierErrors.push({...errorFrom(error, 'PARSE_ERROR'), path: input.files![0]!.name});
      this.#tab = 'Problems';
    }
    input.value = '';
  }
}
