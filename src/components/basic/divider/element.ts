import {html, nothing} from 'lit';
import {ComponentElement} from '../../../elements/component-element.js';
import type {Props} from './definition.js';

/**
 * @tag a2ui-divider
 * @csspart divider - The line.
 */
export default class DividerElement extends ComponentElement<Props> {
  protected view() {
    const {axis} = this.props;
    this.toggleAttribute('data-fills', axis === 'horizontal');
    const orientation = axis === 'vertical' ? axis : nothing;
    return html`<hr
      part="divider"
      class=${this.classes(`all ${axis}`)}
      aria-orientation=${orientation}
    />`;
  }
}
