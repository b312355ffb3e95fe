import {Signal} from '@lit-labs/signals';
import {LitElement, type PropertyValues} from 'lit';
import {whenIdle} from '../../common/work.js';
import type {ResolvedTheme} from '../../theme/resolve.js';
import {schedule} from './scheduler.js';

/**
 * A Lit element that renders again when a signal it has read changes. All such elements render in
 * one shared pass, which is far cheaper than a promise chain each.
 *
 * The `SignalWatcher` mixin is no option: it keeps every element that has rendered alive.
 */
export abstract class SignalElement extends LitElement {
  #watcher: Signal.subtle.Watcher | undefined;
  #reads: Signal.Computed<void> | undefined;
  #theme: ResolvedTheme | undefined;

  override requestUpdate(...args: Parameters<LitElement['requestUpdate']>): void {
    // Lit queues its own update only when none is pending.
    this.isUpdatePending = true;
    if (args.length) super.requestUpdate(...args);
    if (this.hasUpdated) schedule(this);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (this.isUpdatePending) schedule(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // Watching ties an element to its model. It catches up if it comes back.
    this.#stopWatching();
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

  protected adopt(theme: ResolvedTheme): void {
    if (theme === this.#theme) return;
    this.#theme = theme;
    (this.renderRoot as ShadowRoot).adoptedStyleSheets = theme.sheets;
  }

  protected override update(changed: PropertyValues): void {
    this.#stopWatching();
    this.#watcher ??= new Signal.subtle.Watcher(() => this.requestUpdate());
    this.#watcher.watch((this.#reads = new Signal.Computed(() => this.paint(changed))));
    this.#reads.get();
  }

  /** Updates the shadow root. The signals that it reads are watched. */
  protected paint(changed: PropertyValues): void {
    super.update(changed);
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    await super.getUpdateComplete();
    await whenIdle();
    return true;
  }

  #stopWatching(): void {
    if (this.#reads) this.#watcher?.unwatch(this.#reads);
    this.#reads = undefined;
  }
}
