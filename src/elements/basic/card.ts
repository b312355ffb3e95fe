import type {PropsOf} from '../../catalog/basic/components.js';
import {ComponentElement} from '../component-element.js';
import {createPart, setAttribute} from '../rendering/attributes.js';

/** @csspart card - The box. */
export class CardElement extends ComponentElement<PropsOf<'Card'>> {
  #box: HTMLElement | undefined;

  protected view() {
    this.#box ??= this.renderRoot.appendChild(createPart('slot', 'card'));
    setAttribute(this.#box, 'class', this.classes('all'));
    this.place(this.props.child);
  }
}
