import type {ComponentElement} from '../../../elements/component-element.js';
import {LONG_LIST, sleepIfFar} from '../../../elements/rendering/dormancy.js';
import {traitsOf} from '../../../elements/rendering/context.js';
import {alignment, LineElement} from '../../../elements/line-element.js';
import type {Props} from './definition.js';

/**
 * @tag a2ui-column
 * @csspart column - The flex container.
 */
export default class ColumnElement extends LineElement<Props> {
  override adoptChild(child: ComponentElement, position = 0): void {
    sleepIfFar(child, this, position);
  }

  protected view() {
    const plan = this.place(this.props.children);
    // Two texts are a title and its subtitle, or a figure and its label, and belong together.
    const isPair = plan.length === 2 && [0, 1].every((at) => traitsOf(plan.kindAt(at))?.text);
    this.showLine('column', plan.length, {
      ...alignment(this.props),
      'data-pair': isPair && 'ids' in plan.list!,
      'data-long': plan.length >= LONG_LIST,
    });
  }
}
