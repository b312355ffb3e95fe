import {html, nothing, type PropertyValues} from 'lit';
import {peekError} from '../client/error-event.js';
import {Work} from '../common/work.js';
import {ROOT_SCOPE} from '../model/instance.js';
import type {AgentTheme} from '../model/operations.js';
import type {Surface} from '../model/surface.js';
import {resolveTheme, type ResolvedTheme} from '../theme/resolve.js';
import type {ComponentElement} from './component-element.js';
import {DarkClass} from './dark-class.js';
import {failureNotice, startQueries} from './data-notice.js';
import {followLocale, unfollowLocale} from './locale.js';
import {skeleton} from './placeholder.js';
import {classFor} from './registry.js';
import {setAttribute} from './rendering/attributes.js';
import {ExplicitPlan, type ChildPlan} from './rendering/child-plan.js';
import type {RenderContext} from './rendering/context.js';
import {Outlet} from './rendering/outlet.js';
import {SETTINGS, SettingsElement} from './settings-element.js';
import {defaultStrings} from './strings.js';
import {Toast} from './toast.js';
import {followTyping} from './typing.js';

const WITHOUT_CLIENT = new Work();

const fontList = (font: string) =>
  font
    .split(',')
    .map((name) => name.replace(/["']/g, '').trim())
    .map((name) => (/^([a-z]+-)?(serif|monospace|cursive|ui)$/.test(name) ? name : `"${name}"`))
    .concat('system-ui, sans-serif')
    .join();

/**
 * Shows one surface, for hosts that place surfaces themselves.
 *
 * @tag a2ui-surface
 * @csspart surface - The box around everything. It sets the font and the text colour.
 * @csspart agent - The agent's icon and name.
 * @csspart unfinished - The note below what a cut or stopped reply has left.
 * @csspart data-failure - The notice that a query has failed.
 * @csspart retry - The button in that notice.
 * @csspart toast - A short message that goes away.
 * @csspart skeleton - The bar that shows while a stream has not brought the root.
 */
export class A2uiSurface extends SettingsElement {
  static override properties = {surface: {attribute: false}};

  /** One of a client's `surfaces`. */
  declare surface: Surface | undefined;
  /** @internal */
  context!: RenderContext;
  /** @internal False inside a view, which passes on the client's errors itself. */
  relaysErrors = true;
  /** @internal */
  protected override styleGroup = 'surface' as const;
  #outlet: Outlet | undefined;
  #plan: ChildPlan | undefined;
  readonly #toast = new Toast(this);
  readonly #darkClass = new DarkClass();
  #followed: Surface | undefined;

  readonly #relayOwnError = (event: Event) => {
    if (peekError(event).surfaceId === this.surface?.id) this.relay(event);
  };

  /** @internal */
  override get work(): Work {
    return this.surface?.host.work ?? WITHOUT_CLIENT;
  }

  /** @internal Tells a screen reader that the agent has replaced what had focus. */
  announceChange(): void {
    this.#toast.show(this.context.strings.replaced!, false);
  }

  constructor() {
    super();
    followTyping(this);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#toast.container = this.parentElement;
    if (this.hasUpdated && this.theme) this.#applySettings(false);
    this.#follow(this.surface);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#follow(undefined);
    this.#darkClass.stop();
  }

  protected override update(changed: PropertyValues): void {
    const {surface} = this;
    const isNew = !this.hasUpdated || this.#outlet?.surface !== surface;
    if (isNew) {
      // The first time, these are children that were copied along with the page's HTML.
      this.replaceChildren();
      this.#outlet = surface && new Outlet(this, surface, '', this);
      this.#follow(surface);
    }
    if (isNew || SETTINGS.some((name) => changed.has(name))) this.#applySettings(isNew);
    super.update(changed);
    if (this.#plan) this.#outlet?.show(this.#plan);
  }

  protected override render(): unknown {
    const {surface} = this;
    const rootId = surface?.rootId.get();
    const hasRoot = rootId !== undefined && surface?.typeOf(rootId) !== 'missing';
    const isStreaming = surface?.status.get() === 'streaming';
    const theme = (this.agentTheme !== 'ignore' && surface?.theme.get()) || {};
    this.#plan =
      surface &&
      new ExplicitPlan(
        hasRoot ? {ids: [rootId], at: ''} : undefined,
        surface,
        ROOT_SCOPE,
        this.context,
      );
    if (surface && isStreaming) startQueries(surface);
    setAttribute(this, 'aria-busy', isStreaming && 'true');
    setAttribute(this, 'data-a2ui-surface', surface?.id);
    this.#applyAgentTheme(theme);
    const {iconUrl, agentDisplayName} = theme;
    const showsIcon = iconUrl && !surface?.host.isTrial && surface?.confinement.allows(iconUrl);
    const attribution =
      hasRoot && (iconUrl || agentDisplayName)
        ? html`<div part="agent" class="a2ui-agent">
            ${showsIcon ? html`<img src=${iconUrl} alt="" referrerpolicy="no-referrer" />` : nothing}${agentDisplayName}
          </div>`
        : nothing;
    const waiting = isStreaming && !hasRoot ? skeleton(this.context) : nothing;
    const unfinished =
      hasRoot && surface?.cut.get()?.isMarked
        ? html`<div part="unfinished" class="a2ui-notice" role="status">${this.context.strings.unfinished}</div>`
        : nothing;
    return html`<div part="surface" class="a2ui-surface">
      ${attribution}${surface ? failureNotice(surface, this.context) : nothing}${waiting}<slot></slot>${unfinished}
    </div>`;
  }

  #applySettings(isNew: boolean): void {
    const settings: RenderContext = {
      theme: this.#resolveTheme(),
      strings: this.strings ? {...defaultStrings, ...this.strings} : defaultStrings,
      readonly: !!this.readonly,
      enterKey: this.enterKey,
      skeleton: this.skeleton,
      root: this,
      notify: (text, control) => this.#toast.show(text, true, control),
      classFor: (kind) => classFor(kind, this.work),
    };
    this.context = isNew ? settings : Object.assign(this.context, settings);
    if (this.skeleton) this.adoptAllStyles(settings.theme);
    else this.adopt(settings.theme);
    for (const element of this.querySelectorAll<ComponentElement>('[data-a2ui-id]'))
      element.requestUpdate();
  }

  #resolveTheme(): ResolvedTheme {
    const theme = resolveTheme(this.theme ?? undefined);
    const {whenDark} = theme;
    if (whenDark) this.#darkClass.follow(this, () => this.#applySettings(false));
    else this.#darkClass.stop();
    return whenDark && this.#darkClass.isDark ? whenDark : theme;
  }

  /** These are only the defaults of the public variables, so the host's values win. */
  #applyAgentTheme({primaryColor = '', font}: AgentTheme): void {
    this.style.setProperty(
      '--_agent-primary',
      primaryColor && CSS.supports('color', primaryColor) ? primaryColor : '',
    );
    this.style.setProperty('--_agent-font', font ? fontList(font) : '');
  }

  #follow(surface: Surface | undefined): void {
    if (surface === this.#followed) return;
    this.#followed?.host.events.removeEventListener('a2ui-error', this.#relayOwnError);
    this.#followed = surface;
    if (!surface) return unfollowLocale(this);
    followLocale(this, (locale) => surface.locale.set(locale));
    if (this.relaysErrors) surface.host.events.addEventListener('a2ui-error', this.#relayOwnError);
  }
}
