import type {PropertyValues} from 'lit';
import type {ComponentType} from '../../catalog/catalog.js';
import {checkWhole} from '../../catalog/parse.js';
import type {ChildrenValue} from '../../catalog/roles.js';
import {type JsonObject} from '../../common/json.js';
import {messageOf} from '../check-messages.js';
import {ComponentElement} from '../component-element.js';
import {isSafeUrl} from '../../common/urls.js';
import {needsParser} from '../../markdown/plain.js';
import type {Action, ChildList} from '../../model/definition.js';
import type {ResolvedTheme} from '../../theme/resolve.js';
import type {Implementation, Mounted} from './implementation.js';
import type {ComponentContext, ListItem} from './component-context.js';
import {guardedFetch} from './guarded-fetch.js';
import {ListItems} from './list-items.js';
import {mountElement} from './mount-element.js';
import {presentProps, type Presenter} from './present-props.js';
import {notLoaded, valueWarning, type ErrorCode} from '../../common/errors.js';
import {libraryOf} from '../../common/library.js';
import {markdown} from '../../markdown/on-demand.js';
import {Evaluation} from '../../model/evaluate.js';
import {childrenOf} from '../../model/walk.js';
import {submitOnEnter, validateChildren} from '../form.js';
import {sendPrompt} from '../prompts.js';
import {glyph} from '../icons/glyphs.js';
import {buttonIn} from '../inner-button.js';

/** The action behind each function that a component was given. */
const actions = new WeakMap<object, Action>();
/** The children behind each node that a component was given. */
const childLists = new WeakMap<Node, ChildList>();
const implementations = new WeakMap<ComponentType, Implementation>();

/** One per name: an app may define a component anew on each mount, and a tag is never freed. */
const classes = new Map<string, typeof CustomElement>();

export function elementFor(type: ComponentType, given: Implementation): new () => ComponentElement {
  implementations.set(type, 'element' in given ? {mount: mountElement(given.element)} : given);
  if (!classes.has(type.name)) classes.set(type.name, class extends CustomElement {});
  return classes.get(type.name)!;
}

/** The element of every component that comes from `defineComponent`, ours or the host's. */
class CustomElement extends ComponentElement<JsonObject> {
  /** By slot name: the node that stands for a child property. */
  readonly #nodes = new Map<string, HTMLElement>();
  #listItems: ListItems | undefined;
  #context: ComponentContext | undefined;
  #container: HTMLElement | undefined;
  #mounted: Mounted | undefined;
  #isUpdating = false;
  #isRefused = false;
  /** See `submitOnEnter`. */
  onEnter: (() => void) | undefined;

  override press(): void {
    this.#act(this.#context?.props['action'] as (() => void) | undefined);
    // For a Modal whose trigger it is.
    if (!this.#context?.errors.length) this.click();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (this.#mount) this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // A move is a removal and an insertion in one task, and keeps the component's state.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#guard(() => this.#mounted?.unmount());
      this.#container?.remove();
      this.#mounted = undefined;
      this.#container = undefined;
    });
  }

  protected override firstUpdated(): void {
    if (this.instance.traits.field === 'typed')
      this.addEventListener('keydown', (event) => submitOnEnter(this, event));
  }

  protected override performUpdate(): void {
    this.#isUpdating = true;
    try {
      super.performUpdate();
    } finally {
      this.#isUpdating = false;
    }
  }

  protected override update(changed: PropertyValues): void {
    super.update(changed);
    this.#listItems?.show();
  }

  protected override adopt(theme: ResolvedTheme): void {
    const implementation = this.#implementation;
    const styles = 'render' in implementation && implementation.styles;
    if ('render' in implementation && implementation.fills)
      this.toggleAttribute('data-fills', true);
    if (this.instance.traits.button) this.toggleAttribute('data-button', true);
    super.adopt(styles ? theme.with(styles) : theme);
  }

  protected override containerFor(slot: string): Element {
    return this.#mount ? this.#nodes.get(slot)! : this;
  }

  protected view(): unknown {
    const {instance, context} = this;
    const props = instance.withDrafts(this.props);
    const isRefused = !this.#passesOwnChecks(props);
    if (isRefused !== this.#isRefused) this.hidden = isRefused;
    this.#isRefused = isRefused;
    if (isRefused) return undefined;
    const shown = instance.traits.tabulates ? this.#lists.prepare(props) : props;
    this.#context = {
      id: instance.id,
      props: presentProps(shown, instance.definition!, this.#presenter),
      set: this.#set,
      isReadOnly: (prop) => context.readonly || instance.isReadOnly(prop),
      isBound: (prop) => !!instance.definition?.bound.some(([key]) => key === prop),
      metadata: instance.definition!.metadata,
      errors: this.#failures.map((check) => messageOf(check, context.strings)),
      pending: instance.isPending,
      freshness: instance.freshness,
      freshnessOf: (prop) => instance.freshnessOf(prop),
      framed: instance.isInsideFrame,
      readonly: context.readonly || instance.isDisabled,
      act: (action, details, item) =>
        item ? this.#items(item[0])(item[1]).act(action, details) : this.#act(action, details),
      items: (prop, idKey) => this.#items(prop, idKey),
      sought: this.#listItems?.sought,
      send: (name, value) =>
        this.act({
          name,
          context: {kind: 'literal', value: instance.showsHiddenData ? {} : value},
        }),
      sendPrompt: (text) => sendPrompt(this, text),
      isVisible: (child) => this.#isVisible(child && childLists.get(child)),
      validate: (child) => validateChildren(this, child && childLists.get(child)),
      onEnter: (step) => void (this.onEnter = step),
      fetch: guardedFetch(instance),
      richText: (text, format) => this.#richText(text, format),
      richTextKey: instance.surface.confinement.linkKey,
      icon: (name) => glyph(name, this),
      button: (options) => buttonIn(this, options),
      state: {
        get: (name) => instance.local(name).get(),
        set: (name, value) => instance.local(name).set(value),
      },
      keep: (name, make) => instance.kept(name, make),
      isGone: () => instance.isGone,
      holdBack: (given) => {
        const reason = given === true ? undefined : given;
        const isOnScreen = () => !!reason || (this.instance === instance && this.checkVisibility());
        instance.surface.shownValues.note(
          instance,
          given ? {instance, value: undefined, reason, isOnScreen} : undefined,
        );
      },
      classes: (keys) => this.classes(keys),
      refresh: () => this.requestUpdate(),
      wait: (work) =>
        this.work.track(
          work
            .catch((error) => instance.report(error, 'LOAD_FAILED'))
            .then(() => this.requestUpdate()),
        ),
      need: (load, name) => {
        const module = this.work.need(libraryOf(load));
        if (module === null) this.#report(notLoaded(name));
        return module;
      },
      afterRender: (step) =>
        this.work.track(
          Promise.resolve()
            .then(() => this.isConnected && step())
            .catch(this.#report),
        ),
      whenSettled: () => this.work.whenIdle(),
      report: this.#report,
      warn: (message) => new Evaluation(instance).refuse(valueWarning(message)),
      edited: instance.surface.wasEdited,
      preview: instance.surface.host.isTrial,
      touched: instance.isTouched,
      required: this.isRequired,
      label: this.props.accessibility?.label,
      unseenLabel: instance.hasUnseenLabel,
      environment: this.#environment,
      strings: context.strings as ComponentContext['strings'],
      locale: instance.surface.locale.get(),
    };
    const implementation = this.#implementation;
    if ('render' in implementation) return implementation.render(this.#context) ?? '';
    return this.renderRoot.querySelector('slot') ?? document.createElement('slot');
  }

  /** Outside of rendering, so that the signals which a framework reads are not followed. */
  protected override updated(): void {
    const [context, mount] = [this.#context, this.#mount];
    if (!mount || !context || !this.isConnected) return;
    this.#guard(() => {
      if (this.#mounted) return this.#mounted.update(context);
      this.#container ??= this.appendChild(document.createElement('div'));
      this.#mounted = mount(this.#container, context, (error) =>
        this.instance.reportOnce(error, 'RENDER_ERROR'),
      );
    });
  }

  readonly #set = (prop: string, value: unknown): void => {
    if (!this.context.readonly && !this.instance.isDisabled) this.instance.edit(prop, value);
    // A refused edit changes nothing, and has to leave the screen all the same.
    this.requestUpdate();
  };

  /** No sandbox stops a page from looking up a host name that spells out the data. */
  get #environment() {
    const {host, confinement} = this.instance.surface;
    const given = host.environment.get();
    return given.artifacts && confinement.isOn.get() ? {...given, artifacts: false} : given;
  }

  #isVisible(list: ChildList | undefined): boolean {
    const children = list ? [...childrenOf(this.instance, [list])] : [];
    return !children.length || children.some((child) => child.isVisible);
  }

  get #failures() {
    const {instance} = this;
    return [...instance.ownFaults(), ...instance.failedChecks()].filter((check) => check.blocks);
  }

  get #lists(): ListItems {
    return (this.#listItems ??= new ListItems(this, !this.#mount));
  }

  #items(prop: string, idKey?: string): (index: number) => ListItem {
    const {instance} = this;
    return this.#lists.itemsOf(prop, this.props[prop], idKey, {
      act: (action, details, actor) => this.#act(action, details, actor),
      isPending(action, key) {
        const position = instance.surface.pending.of(instance)?.get(key);
        return (
          position !== undefined && instance.definition?.actions[position] === actions.get(action)
        );
      },
    });
  }

  #act(given: (() => void) | undefined, details?: JsonObject, actor = this.instance): void {
    const action = given && actions.get(given);
    if (!action) return given?.();
    if (this.#failures.length) return this.showFaults();
    // The details come from what the component shows, which the agent may not be allowed to see.
    if (!details || this.instance.showsHiddenData) return this.act(action, actor);
    const hasIndex = actor !== this.instance && 'index' in details;
    this.act(action, actor, () => ({...details, ...(hasIndex && {index: actor.scope.index})}));
  }

  #richText(text: string, format = 'markdown'): Node | undefined {
    const {instance} = this;
    const parser = this.work.need(markdown);
    if (parser === undefined) return undefined;
    try {
      if (!parser) throw new Error('The markdown parser failed to load, so text shows plain.');
      if (format === 'html') return parser.renderHtml(text, this.markdownSetting());
      if (needsParser(text, false)) return parser.renderMarkdown(text, this.markdownSetting());
    } catch (error) {
      instance.reportOnce(error, parser ? 'RENDER_ERROR' : 'LOAD_FAILED');
    }
    return new Text(text);
  }

  /** A list that comes from data whole has not had its items vetted. */
  #vetUrl(url: string): string {
    const {instance} = this;
    try {
      if (url) instance.surface.host.guard.peek()?.permit('urls', url, instance);
      return isSafeUrl(url, 'media') && !instance.showsHiddenData ? url : '';
    } catch (error) {
      instance.reportOnce(error, 'POLICY_VIOLATION');
      return '';
    }
  }

  get #implementation(): Implementation {
    return implementations.get(this.kind as ComponentType)!;
  }

  get #mount() {
    const implementation = this.#implementation;
    return 'mount' in implementation ? implementation.mount : undefined;
  }

  #guard(step: () => void): void {
    try {
      step();
    } catch (error) {
      this.instance.reportOnce(error, 'RENDER_ERROR');
    }
  }

  /** An error of rendering is met on every render. Any other has happened once more. */
  readonly #report = (error: unknown, code: ErrorCode = 'RENDER_ERROR'): void => {
    if (this.#isUpdating) this.instance.reportOnce(error, code);
    else this.instance.report(error, code);
  };

  /** The checks of the schema as a whole. What the user is editing stays on screen, whatever they say. */
  #passesOwnChecks(props: JsonObject): boolean {
    const {instance} = this;
    if (!instance.definition?.bound.length || instance.isTouched) return true;
    try {
      checkWhole((this.kind as ComponentType).props, props);
      return true;
    } catch (error) {
      if (instance.surface.status.get() !== 'streaming')
        instance.reportOnce(error, 'VALIDATION_FAILED');
      return false;
    }
  }

  readonly #presenter: Presenter = {
    url: (url, isVetted) => this.instance.confined(isVetted ? url : this.#vetUrl(url)),
    action: (action) => {
      const run = () => this.#act(run);
      actions.set(run, action);
      return run;
    },
    children: (list, slot) => {
      this.place(list as unknown as ChildrenValue, slot);
      childLists.set(this.#nodeFor(slot), list);
      return this.#nodeFor(slot);
    },
    itemChild: (template, slot) => this.#lists.child(template, slot),
    itemCondition: (condition) => this.#lists.condition(condition),
  };

  #nodeFor(slot: string): HTMLElement {
    if (!this.#nodes.has(slot)) {
      const node = document.createElement(this.#mount ? 'div' : 'slot');
      if (this.#mount) node.style.display = 'contents';
      else node.setAttribute('name', slot);
      this.#nodes.set(slot, node);
    }
    return this.#nodes.get(slot)!;
  }
}
