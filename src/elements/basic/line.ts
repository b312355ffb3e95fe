import type {PropsOf} from '../../catalog/basic/components.js';
import {ComponentElement} from '../component-element.js';
import {createPart, setAttribute} from '../rendering/attributes.js';
import type {Kind} from '../rendering/context.js';

/** From this many children on, those out of view are not laid out. */
export const MANY_CHILDREN = 30;

const isA = (kind: Kind | undefined, name: string) => typeof kind === 'object' && kind.name === name;

abstract class LineElement extends ComponentElement<PropsOf<'Row'>> {
  #box: HTMLElement | undefined;

  protected showBox(part: 'row' | 'column'): HTMLElement {
    const {justify, align} = this.props;
    const box = (this.#box ??= this.renderRoot.appendChild(createPart('slot', part)));
    setAttribute(box, 'class', this.classes('all'));
    setAttribute(box, 'data-justify', justify !== 'start' && justify);
    setAttribute(box, 'data-align', align !== 'stretch' && align);
    return box;
  }
}

/** @csspart row - The flex container. */
export class RowElement extends LineElement {
  protected view() {
    const {children, justify} = this.props;
    const first = this.place(children).kindAt(0);
    const hasField = isA(first, 'TextField') || isA(first, 'DateTimeInput');
    setAttribute(this.showBox('row'), 'data-has-field', hasField);
    // Spreading its children means something only if it takes the whole width.
    setAttribute(this, 'data-fills', hasField || /^(space|stretch)/.test(justify));
  }
}

/** @csspart column - The flex container. */
export class ColumnElement extends LineElement {
  protected view() {
    const box = this.showBox('column');
    const plan = this.place(this.props.children);
    // Two texts are a title and its subtitle, or a figure and its label, and belong together.
    const isPair = plan.length === 2 && isA(plan.kindAt(0), 'Text') && isA(plan.kindAt(1), 'Text');
    setAttribute(box, 'data-pair', isPair && !plan.arrayPath);
    setAttribute(box, 'data-long', plan.length >= MANY_CHILDREN);
  }
}
