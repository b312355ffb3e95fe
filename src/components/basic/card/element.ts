import {BoxElement} from '../../../elements/box-element.js';
import type {Props} from './definition.js';

/**
 * @tag a2ui-card
 * @csspart card - The box.
 */
export default class CardElement extends BoxElement<Props> {
  protected override styleGroup = 'card' as const;
  protected view() {
    const box = this.box('slot', 'card', 'all');
    box.toggleAttribute('data-several', this.place(this.props.child).length > 1);
  }
}
