import {BoxElement} from './box-element.js';
import {PAGE_LENGTH, showPages} from './rendering/pages.js';

export const alignment = ({justify, align}: {justify: string; align: string}) => ({
  'data-justify': justify !== 'start' && justify,
  'data-align': align !== 'stretch' && align,
});

export abstract class LineElement<Props extends object> extends BoxElement<Props> {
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
