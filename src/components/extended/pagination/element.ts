import {html, nothing} from 'lit';
import {repeat} from 'lit/directives/repeat.js';
import {implement} from '../shared/implement.js';
import type {props as schema} from './definition.js';
import choices from '../shared/choices.css?inline';
import styles from './styles.css?inline';

/** The first, the last and those beside the current one. A gap is undefined. */
function pagesAround(page: number, total: number): (number | undefined)[] {
  const middle = Math.min(Math.max(page, 3), total - 2);
  const pages = [...new Set([1, middle - 1, middle, middle + 1, total])].filter(
    (each) => each >= 1 && each <= total,
  );
  return pages.flatMap((each, index) =>
    index && each > pages[index - 1]! + 1 ? [undefined, each] : each,
  );
}

/**
 * @tag a2ui-pagination
 * @csspart page - The button of a page, or of the previous or next one.
 */
export default implement<typeof schema>({
  styles: choices + styles,
  render: (context) => {
    const {page, totalPages, action} = context.props;
    const total = Math.max(Math.floor(totalPages), 1);
    const words = context.strings;
    function go(to: number) {
      if (to < 1 || to > total || to === page) return;
      context.set('page', to);
      action?.();
    }
    const link = (to: number, content: unknown, name?: string) =>
      html`<button part="page" aria-label=${name ?? nothing} aria-current=${!name && to === page ? 'page' : nothing} aria-disabled=${to < 1 || to > total || nothing} ?disabled=${context.isReadOnly('page')} @click=${() => go(to)}>${content}</button>`;
    return html`<div class="a2ui-pages ${context.classes('all')}" role="group" aria-label=${words.pages}>
    ${link(page - 1, context.icon('arrowBack'), words.previous)}
    ${repeat(
      pagesAround(page, total),
      (each, index) => each ?? -index,
      (each) => (each ? link(each, each) : html`<span aria-hidden="true">…</span>`),
    )}
    ${link(page + 1, context.icon('arrowForward'), words.next)}
  </div>`;
  },
});
