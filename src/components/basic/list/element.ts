import {html, nothing} from 'lit';
import {WINDOW_THRESHOLD} from '../../../common/limits.js';
import type {ComponentElement} from '../../../elements/component-element.js';
import {ControlElement} from '../../../elements/control-element.js';
import {pickChildren} from '../../../elements/rendering/child-plan.js';
import {LONG_LIST, sleepIfFar} from '../../../elements/rendering/dormancy.js';
import {ListWindow} from '../../../elements/rendering/list-window.js';
import type {Props} from './definition.js';

/**
 * @tag a2ui-list
 * @csspart scroller - The box that scrolls.
 * @csspart list - The flex container inside it.
 */
export default class ListElement extends ControlElement<Props> {
  #window: ListWindow | undefined;

  override adoptChild(child: ComponentElement, position = 0): void {
    child.role = 'listitem';
    if (!this.#window && this.props.direction === 'vertical') sleepIfFar(child, this, position);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#closeWindow();
  }

  protected view() {
    const {children, direction, align, accessibility} = this.props;
    const isHorizontal = direction === 'horizontal';
    const plan = this.plan(children);
    if (plan.length > WINDOW_THRESHOLD) this.#window ??= this.#openWindow();
    else this.#closeWindow();
    const window = this.#window;
    const positions = window?.positions(plan.length, isHorizontal, (item) => {
      const {id, scope} = (item as ComponentElement).instance;
      const ids = plan.list && 'ids' in plan.list ? plan.list.ids : undefined;
      return ids ? (ids.includes(id) ? ids.indexOf(id) : undefined) : scope.index;
    });
    this.placePlan(positions ? pickChildren(plan, positions) : plan);
    return html`<div
      part="scroller"
      class="a2ui-scroller"
      tabindex=${window || isHorizontal ? 0 : nothing}
      ?data-windowed=${!!window}
      @scroll=${window?.follow}
    >
      <div
        part="list"
        class=${this.classes(`all ${direction}`)}
        role="list"
        aria-label=${accessibility?.label || nothing}
        aria-description=${this.ariaDescriptionText}
        data-align=${align}
      >
        <slot ?data-long=${!window && !isHorizontal && plan.length >= LONG_LIST}></slot>
      </div>
    </div>`;
  }

  get #list() {
    return this.renderRoot.querySelector<HTMLElement>('[part=list]');
  }

  #openWindow(): ListWindow {
    return new ListWindow({
      work: this.work,
      scroller: () => this.#list?.parentElement,
      items: () => [...this.children] as HTMLElement[],
      refresh: () => this.requestUpdate(),
      pad: (before, after) => {
        const side = this.props.direction === 'horizontal' ? 'padding-inline' : 'padding-block';
        this.#list!.style.setProperty(side, `${before}px ${after}px`);
      },
      number(item, position, total) {
        item.ariaPosInSet = String(position + 1);
        item.ariaSetSize = String(total);
      },
    });
  }

  #closeWindow(): void {
    if (!this.#window) return;
    this.#window.stop();
    this.#window = undefined;
    this.#list?.style.removeProperty('padding-block');
    this.#list?.style.removeProperty('padding-inline');
    for (const item of this.children) {
      item.ariaPosInSet = null;
      item.ariaSetSize = null;
    }
  }
}
