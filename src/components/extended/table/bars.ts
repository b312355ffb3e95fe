// What stands above and below the rows.
import {html, nothing} from 'lit';
import {live} from 'lit/directives/live.js';
import {titleOf} from '../shared/pieces.js';
import type {Arrangement} from './arrangement.js';
import type {TableContext} from './columns.js';
import type {Selection} from './selection.js';

export function toolbar(context: TableContext, arrangement: Arrangement, onExport: () => void) {
  const {
    props: {title, searchable, exportable},
    strings,
    classes,
    icon,
  } = context;
  if (!searchable && !exportable) return titleOf(title);
  function onKey(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || !arrangement.query) return;
    // Or a dialog around the table would close.
    event.preventDefault();
    arrangement.search('');
  }
  const search = html`<div class="a2ui-search">${icon('search')}<input part="search" type="search" class="a2ui-input ${classes('search <input')}"
    aria-label=${title ? `${strings.searchRows}: ${title}` : strings.searchRows} placeholder=${strings.searchRows} .value=${live(arrangement.query)} @keydown=${onKey}
    @input=${({target}: Event) => arrangement.search((target as HTMLInputElement).value)} /></div>`;
  const exporter = html`<button part="export" class="a2ui-tool ${classes('button')}" ?disabled=${!arrangement.matching.length} @click=${onExport}>${icon('download')}${strings.exportRows}</button>`;
  return html`<div part="toolbar" class="a2ui-strip a2ui-toolbar">${titleOf(title)}${searchable ? search : nothing}${exportable ? exporter : nothing}</div>`;
}

function pager({strings, classes, icon}: TableContext, arrangement: Arrangement) {
  const {page, pages} = arrangement;
  function button(to: number, name: string, picture: string) {
    const isOff = to < 0 || to >= pages;
    // Not `disabled`, which would drop the focus on the last page.
    return html`<button part="page" class="a2ui-tool ${classes('button')}" aria-label=${name} aria-disabled=${isOff || nothing} @click=${() => isOff || arrangement.turnTo(to)}>${icon(picture)}</button>`;
  }
  return html`<div class="a2ui-pager" role="group" aria-label=${strings.pages}>${button(page - 1, strings.previous, 'arrowBack')}${button(page + 1, strings.next, 'arrowForward')}</div>`;
}

/** @param total How many rows there are before the search. */
export function footer(
  context: TableContext,
  arrangement: Arrangement,
  selection: Selection | undefined,
  total: number,
) {
  const {strings, locale, props} = context;
  const {matching, onPage, offset, pages, query} = arrangement;
  if (!selection && !props.searchable && pages < 2) return nothing;
  const figure = (number: number) => number.toLocaleString(locale);
  const range = `${figure(offset + 1)}${onPage.length > 1 ? `–${figure(offset + onPage.length)}` : ''}`;
  const count =
    pages > 1
      ? strings.rowsShown(range, figure(matching.length))
      : query && strings.rowsShown(figure(matching.length), figure(total));
  const {count: ticked = 0, unseen = 0} = selection ?? {};
  const chosen = [
    ticked && strings.rowsSelected(figure(ticked)),
    unseen && strings.rowsUnseen(figure(unseen)),
  ];
  function clear({target}: Event): void {
    // The button goes, so the focus needs another place.
    ((target as Node).getRootNode() as ShadowRoot)
      .querySelector<HTMLElement>('[part=scroller]')
      ?.focus({preventScroll: true});
    context.set('selected', []);
  }
  return html`<div part="footer" class="a2ui-strip a2ui-footer" ?data-filled=${!!(count || ticked)}>
    <span role="status">${chosen.filter(Boolean).join(', ')}</span>
    ${ticked && !context.isReadOnly('selected') ? html`<button class="a2ui-link" @click=${clear}>${strings.clearSelection}</button>` : nothing}
    <div class="a2ui-count"><span role="status" ?data-paged=${pages > 1}>${count}</span>${pages > 1 ? pager(context, arrangement) : nothing}</div>
  </div>`;
}
