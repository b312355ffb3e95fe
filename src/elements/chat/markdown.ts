import {ReactiveElement, type PropertyValues} from 'lit';
import type {A2uiView} from '../view/view.js';
import {make} from './shell.js';

const TEXT_PATH = ['text'];
const SURFACE = {
  surfaceId: 'text',
  components: [{id: 'root', component: 'Text', text: {'@path': '/text'}}],
  dataModel: {text: ''},
};

/**
 * Shows an agent's markdown, sanitized, as a Text does.
 *
 * @tag a2ui-markdown
 */
export class A2uiMarkdown extends ReactiveElement {
  static override properties = {
    text: {},
    streaming: {type: Boolean},
    theme: {attribute: false},
    strings: {attribute: false},
  };

  /** All of the markdown so far. Only what has changed is drawn again. */
  declare text: string | undefined;
  /** More may follow, so marks that are still open do not show. */
  declare streaming: boolean | undefined;
  /** Classes and styles, laid over the default theme. */
  declare theme: A2uiView['theme'];
  /** Translations of the built-in words. */
  declare strings: A2uiView['strings'];
  #view: A2uiView | undefined;

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  /** The main script may load after this one. */
  protected override scheduleUpdate(): void | Promise<unknown> {
    if (customElements.get('a2ui-view')) return super.scheduleUpdate();
    return customElements.whenDefined('a2ui-view').then(() => super.scheduleUpdate());
  }

  protected override update(changed: PropertyValues): void {
    super.update(changed);
    this.#view ??= this.#makeView();
    const {text, streaming, theme, strings} = this;
    const view = Object.assign(this.#view, {theme, strings});
    if (changed.has('text')) view.setData('text', '/text', text ?? '');
    view.client.getSurface('text')!.unfinished.set(streaming ? TEXT_PATH : undefined);
  }

  #makeView(): A2uiView {
    const view = make('a2ui-view');
    view.addEventListener('a2ui-change', (event) => event.stopPropagation());
    view.push({version: '1.0', createSurface: SURFACE});
    this.replaceChildren(view);
    return view;
  }
}

/** @internal */
export function defineMarkdown(): void {
  if (!customElements.get('a2ui-markdown')) customElements.define('a2ui-markdown', A2uiMarkdown);
}

declare global {
  interface HTMLElementTagNameMap {
    'a2ui-markdown': A2uiMarkdown;
  }
}
