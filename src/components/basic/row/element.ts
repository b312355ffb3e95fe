import type {ChildPlan} from '../../../elements/rendering/child-plan.js';
import {traitsOf} from '../../../elements/rendering/context.js';
import {alignment, LineElement} from '../../../elements/line-element.js';
import type {Props} from './definition.js';

/**
 * @tag a2ui-row
 * @csspart row - The flex container.
 */
export default class RowElement extends LineElement<Props> {
  #fills = false;

  protected view() {
    const plan = this.place(this.props.children);
    const first = traitsOf(plan.kindAt(0));
    const hasField = first?.field === 'typed';
    this.showLine('row', plan.length, {
      ...alignment(this.props),
      'data-cells': this.#isTableRow(plan),
      'data-first': hasField ? 'field' : !!first?.button && 'button',
    });
    // Spreading its children means something only if it takes the whole width.
    const fills = hasField || /^(space|stretch)/.test(this.props.justify);
    if (fills !== this.#fills) this.toggleAttribute('data-fills', (this.#fills = fills));
  }

  /** Agents build tables from Rows of weighted cells. Equal weights are more likely a week or a strip of figures. */
  #isTableRow({list, length}: ChildPlan): boolean {
    if (length < 4 || length > 8 || !list || !('ids' in list)) return false;
    const weights = list.ids.map(
      (id) => this.instance.surface.definitionOf(id)?.constants['weight'],
    );
    return weights.every(Boolean) && new Set(weights).size > 1;
  }
}
