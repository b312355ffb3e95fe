import {html, nothing} from 'lit';
import type {PropsOf} from '../../catalog/basic/components.js';
import {ComponentElement} from '../component-element.js';

/**
 * @tag a2ui-divider
 * @csspart divider - The line.
 */
export class DividerElement extends ComponentElement<PropsOf<'Divider'>> {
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
