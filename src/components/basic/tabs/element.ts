import {html, nothing} from 'lit';
import {firstOf} from '../../../common/limits.js';
import {ControlElement} from '../../../elements/control-element.js';
import {positionAfter} from '../../../elements/rendering/arrow-keys.js';
import type {Props} from './definition.js';

const MAX_TABS = 1000;

/**
 * @tag a2ui-tabs
 * @csspart tabs - The box around the titles and the panel.
 * @csspart tablist - The row of titles.
 * @csspart tab - A title.
 * @csspart selected - The chosen title.
 * @csspart panel - The chosen tab's content.
 */
export default class TabsElement extends ControlElement<Props> {
  get #tabs() {
    return firstOf(this.props.tabs, MAX_TABS, 'tabs', (error) =>
      this.instance.reportOnce(error, 'LIMIT_EXCEEDED'),
    );
  }

  get #selected(): number {
    const index = this.instance.local<number>('tab').get() ?? 0;
    return index < this.#tabs.length ? index : 0;
  }

  protected view() {
    const {accessibility} = this.props;
    const tabs = this.#tabs;
    const selected = this.#selected;
    this.place(tabs[selected]?.child);
    if (!tabs.length) return nothing;
    return html`<div part="tabs" class=${this.classes('all')}>
      <div
        part="tablist"
        class=${this.classes('element')}
        role="tablist"
        aria-label=${accessibility?.label || nothing}
        aria-description=${this.ariaDescriptionText}
        @keydown=${this.#onKey}
      >
        ${tabs.map(({title}, index) => this.#tab(title, index, index === selected))}
      </div>
      <div part="panel" id="panel" role="tabpanel" tabindex="0" aria-labelledby="tab-${selected}">
        <slot></slot>
      </div>
    </div>`;
  }

  #tab(title: string, index: number, isSelected: boolean) {
    return html`<button
      part=${isSelected ? 'tab selected' : 'tab'}
      class=${this.classes(isSelected ? 'controls.all controls.selected' : 'controls.all')}
      id="tab-${index}"
      type="button"
      role="tab"
      aria-selected=${isSelected}
      aria-controls="panel"
      tabindex=${isSelected ? 0 : -1}
      @click=${() => this.#select(index)}
    >${title}</button>`;
  }

  #select(index: number): void {
    this.instance.local<number>('tab').set(index);
    this.renderRoot.querySelector<HTMLElement>(`#tab-${index}`)?.focus();
  }

  #onKey(event: KeyboardEvent): void {
    const position = positionAfter(event, this.#selected, this.#tabs.length);
    if (position !== undefined) this.#select(position);
  }
}
