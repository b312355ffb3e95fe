import styles from '../../theme/extended/choosers.css?inline';
import {html, nothing} from 'lit';
import {repeat} from 'lit/directives/repeat.js';
import {glyph} from '../icons/glyphs.js';
import {positionAfter} from '../rendering/arrow-keys.js';
import {wordsOf} from '../words.js';
import {compact, stateless} from './widget.js';

/**
 * @tag a2ui-tab-bar
 * @csspart tablist - The row of titles.
 * @csspart tab - A title.
 * @csspart selected - The chosen title.
 */
export const TabBar = stateless<'TabBar'>(styles, ({props, set, label, classes}) => {
  const {options, value, child, action} = props;
  const selected = Math.max(
    options.findIndex((option) => option.value === value),
    0,
  );
  function choose(index: number, list: Element) {
    (list.children[index] as HTMLElement).focus();
    if (options[index]!.value === value) return;
    set('value', options[index]!.value);
    action?.();
  }
  function onKey(event: KeyboardEvent) {
    const position = positionAfter(event, selected, options.length);
    if (position !== undefined) choose(position, event.currentTarget as Element);
  }
  const tab = ({label}: {label: string}, index: number) => {
    const isSelected = index === selected;
    return html`<button part=${isSelected ? 'tab selected' : 'tab'} class="a2ui-tab ${isSelected ? 'a2ui-selected' : ''}" id="tab-${index}" role="tab" aria-selected=${isSelected} aria-controls="panel" tabindex=${isSelected ? 0 : -1}
      @click=${({currentTarget}: Event) => choose(index, (currentTarget as Element).parentElement!)}>${label}</button>`;
  };
  return html`<div class="a2ui-tabs ${classes('all')}">
    <div part="tablist" class="a2ui-tablist" role="tablist" aria-label=${label || nothing} @keydown=${onKey}>${options.map(tab)}</div>
    <div id="panel" role="tabpanel" aria-labelledby="tab-${selected}" ?hidden=${!child}>${child}</div>
  </div>`;
});

/**
 * @tag a2ui-toggle-group
 * @csspart group - The row of buttons.
 * @csspart option - One of them.
 */
export const ToggleGroup = compact<'ToggleGroup'>(styles, ({props, set, isReadOnly, classes}) => {
  const {options, value = '', multiple, action} = props;
  const chosen = multiple ? value.split(',').filter(Boolean) : [value];
  function toggle(option: string) {
    const others = chosen.filter((each) => each !== option);
    const next = !multiple
      ? [option]
      : others.length < chosen.length
        ? others
        : [...others, option];
    set('value', next.join());
    action?.();
  }
  return html`<div part="group" class="a2ui-toggles ${classes('all')}" role="group">${options.map(
    (option) =>
      html`<button part="option" aria-pressed=${chosen.includes(option.value)} ?disabled=${isReadOnly('value')} @click=${() => toggle(option.value)}>${option.label}</button>`,
  )}</div>`;
});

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
export const Pagination = compact<'Pagination'>(styles, (context) => {
  const {page, totalPages, action} = context.props;
  const total = Math.max(Math.floor(totalPages), 1);
  const words = wordsOf(context);
  function go(to: number) {
    if (to < 1 || to > total || to === page) return;
    context.set('page', to);
    action?.();
  }
  const link = (to: number, content: unknown, name?: string) =>
    html`<button part="page" aria-label=${name ?? nothing} aria-current=${!name && to === page ? 'page' : nothing} aria-disabled=${to < 1 || to > total || nothing} ?disabled=${context.isReadOnly('page')} @click=${() => go(to)}>${content}</button>`;
  return html`<div class="a2ui-pages ${context.classes('all')}" role="group" aria-label=${words.pages}>
    ${link(page - 1, glyph('arrowBack', context), words.previous)}
    ${repeat(
      pagesAround(page, total),
      (each, index) => each ?? -index,
      (each) => (each ? link(each, each) : html`<span aria-hidden="true">…</span>`),
    )}
    ${link(page + 1, glyph('arrowForward', context), words.next)}
  </div>`;
});
