import type {PropsOf} from '../../catalog/basic/components.js';
import {ComponentElement} from '../component-element.js';
import {createPart, setAttribute} from '../rendering/attributes.js';
import type {Kind} from '../rendering/context.js';

/** From this many children on, those out of view are not laid out. */
export const MANY_CHILDREN = 30;

const isField = (kind: Kind | undefined) =>
  typeof kind === 'object' && (kind.name === 'TextField' || kind.name === 'DateTimeInput');

abstract class LineElement extends ComponentElement<PropsOf<'Row'>> {
  #box: HTMLElement | undefined;

  protected showLine(part: 'row' | 'column'): void {
    const {children, justify, align} = this.props;
    const box = (this.#box ??= this.renderRoot.appendChild(createPart('slot', part)));
    const plan = this.place(children);
    setAttribute(box, 'class', this.classes('all'));
    setAttribute(box, 'data-justify', justify !== 'start' && justify);
    setAttribute(box, 'data-align', align !== 'stretch' && align);
    if (part === 'column') setAttribute(box, 'data-long', plan.length >= MANY_CHILDREN);
    else setAttribute(box, 'data-has-field', isField(plan.kindAt(0)));
  }
}

/** @csspart row - The flex container. */
export class RowElement extends LineElement {
  protected view() {
    this.showLine('row');
  }
}

/** @csspart column - The flex container. */
export class ColumnElement extends LineElement {
  protected view() {
    this.showLine('column');
  }
}
