import {Signal} from 'signal-polyfill';
import {LitElement, ReactiveElement, type PropertyValues} from 'lit';
import {Cell} from '../../common/cell.js';
import type {Work} from '../../common/work.js';
import type {StyleGroup} from '../../theme/default/index.js';
import type {ResolvedTheme} from '../../theme/resolve.js';
import {schedulerFor} from './scheduler.js';

type Source = ReturnType<typeof Signal.subtle.introspectSources>[number];

const NO_SOURCES: Source[] = [];

/**
 * A Lit element that renders again when a signal it has read changes. All such elements render in
 * one shared pass, which is far cheaper than a promise chain each.
 *
 * The `SignalWatcher` mixin is no option: it keeps every element that has rendered alive.
 */
export abstract class SignalElement extends LitElement {
  /** @internal It has no styles yet. See `dormancy.ts`. */
  isDormant = false;
  /** @internal The part of the default styles that it needs, if not all. */
  protected styleGroup: StyleGroup | undefined;
  #watcher: Signal.subtle.Watcher | undefined;
  #sources = NO_SOURCES;
  #sheets: CSSStyleSheet[] | undefined;

  /** @internal The pending work of the client that it shows. */
  abstract get work(): Work;

  override requestUpdate(...args: Parameters<LitElement['requestUpdate']>): void {
    // Lit queues its own update only when none is pending.
    this.isUpdatePending = true;
    if (args.length) super.requestUpdate(...args);
    if (this.hasUpdated) schedulerFor(this.work).schedule(this);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (this.isUpdatePending) schedulerFor(this.work).schedule(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // Following ties an element to its model. It catches up if it comes back.
    this.#follow(NO_SOURCES);
    this.isUpdatePending = true;
  }

  /** Its presence lets `moveBefore` move the element without disconnecting it. */
  connectedMoveCallback(): void {}

  /** @internal */
  renderNow(): void {
    if (this.isConnected) this.performUpdate();
  }

  /** Styles come from the theme, not from Lit's static `styles`. */
  protected override createRenderRoot(): ShadowRoot {
    return this.attachShadow({mode: 'open'});
  }

  /** @internal */
  protected adopt(theme: ResolvedTheme): void {
    const sheets = theme.sheets(this.styleGroup);
    if (sheets === this.#sheets) return;
    this.#sheets = sheets;
    if (!this.isDormant) (this.renderRoot as ShadowRoot).adoptedStyleSheets = sheets;
  }

  /** @internal Call it before adding what its `styleGroup` does not cover. */
  adoptAllStyles(theme: ResolvedTheme): void {
    this.styleGroup = undefined;
    this.adopt(theme);
  }

  /** @internal */
  sleep(): void {
    this.isDormant = true;
    if (this.#sheets) (this.renderRoot as ShadowRoot).adoptedStyleSheets = [];
  }

  /** @internal */
  wake(): void {
    if (!this.isDormant) return;
    this.isDormant = false;
    if (this.#sheets) (this.renderRoot as ShadowRoot).adoptedStyleSheets = this.#sheets;
  }

  /** @internal False for an element that builds its shadow root by hand, which spares it lit-html's parts. */
  protected get hasTemplate(): boolean {
    return true;
  }

  protected override update(changed: PropertyValues): void {
    const run = new Signal.Computed(() => {
      if (this.hasTemplate) return super.update(changed);
      (ReactiveElement.prototype as SignalElement).update.call(this, changed);
      this.render();
    });
    try {
      run.get();
    } finally {
      this.#follow(Signal.subtle.introspectSources(run));
    }
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    await super.getUpdateComplete();
    await this.work.whenIdle();
    return true;
  }

  #follow(sources: Source[]): void {
    const previous = this.#sources;
    this.#sources = sources;
    // Signals of the page's own, which a custom component may read.
    this.#watcher?.unwatch(...Signal.subtle.introspectSources(this.#watcher));
    for (const source of previous) if (source instanceof Cell) source.unfollow(this);
    for (const source of sources) {
      if (source instanceof Cell) source.follow(this);
      else (this.#watcher ??= new Signal.subtle.Watcher(() => this.requestUpdate())).watch(source);
    }
  }
}
