import type {PropsOf} from '../../catalog/basic/components.js';
import {BoxElement} from '../box-element.js';

/**
 * @tag a2ui-card
 * @csspart card - The box.
 */
export class CardElement extends BoxElement<PropsOf<'Card'>> {
  protected override styleGroup = 'card' as const;
  protected view() {
    const box = this.box('slot', 'card', 'all');
    box.toggleAttribute('data-several', this.place(this.props.child).length > 1);
  }
}
