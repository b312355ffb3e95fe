import type {PropsOf} from '../../catalog/basic/components.js';
import {BoxElement} from '../box-element.js';
import type {ComponentElement} from '../component-element.js';
import type {ChildPlan} from '../rendering/child-plan.js';
import {sleepIfFar} from '../rendering/dormancy.js';
import {nameOf} from '../rendering/context.js';
import {PAGE_LENGTH, showPages} from '../rendering/pages.js';

/** From this many children on, those out of view are not laid out. */
export const MANY_CHILDREN = 30;

const alignment = ({justify, align}: PropsOf<'Row'>) => ({
  'data-justify': justify !== 'start' && justify,
  'data-align': align !== 'stretch' && align,
});

abstract class LineElement<Props extends object> extends BoxElement<Props> {
  protected override styleGroup = 'line' as const;

  /** @internal */
  get hasPages(): boolean {
    return true;
  }

  protected showLine(part: string, length: number, marks: Record<string, string | boolean>): void {
    const isPaged = length > PAGE_LENGTH;
    const box = this.box(isPaged ? 'div' : 'slot', part, 'all');
    this.mark(marks);
    if (isPaged) showPages(box, length, {...marks, class: `a2ui-${part} a2ui-page`});
  }
}

/**
 * @tag a2ui-row
 * @csspart row - The flex container.
 */
export class RowElement extends LineElement<PropsOf<'Row'>> {
  #fills = false;

  override adoptChild(child: ComponentElement): void {
    sleepIfFar(child, this);
  }

  protected view() {
    const plan = this.place(this.props.children);
    const first = nameOf(plan.kindAt(0));
    const hasField = first === 'TextField' || first === 'DateTimeInput';
    this.showLine('row', plan.length, {
      ...alignment(this.props),
      'data-cells': this.#isTableRow(plan),
      'data-first': hasField ? 'field' : first === 'Button' && 'button',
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

/**
 * @tag a2ui-column
 * @csspart column - The flex container.
 */
export class ColumnElement extends LineElement<PropsOf<'Column'>> {
  override adoptChild(child: ComponentElement, position = 0): void {
    sleepIfFar(child, this, position);
  }

  protected view() {
    const plan = this.place(this.props.children);
    // Two texts are a title and its subtitle, or a figure and its label, and belong together.
    const isPair = plan.length === 2 && [0, 1].every((at) => nameOf(plan.kindAt(at)) === 'Text');
    this.showLine('column', plan.length, {
      ...alignment(this.props),
      'data-pair': isPair && !plan.arrayPath,
      'data-long': plan.length >= MANY_CHILDREN,
    });
  }
}
