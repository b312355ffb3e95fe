import {button, column, component, field, surface, text} from './messages.js';

export const rowsOf = (names) => [...names].map((id) => ({id, name: id, note: '', sum: 10}));

const context = {id: {path: 'id'}, sum: {path: 'sum'}, note: {path: 'note'}};

export const pay = {event: {name: 'pay', context}, onSuccess: {set: {paid: true}}};
export const drop = {
  event: {name: 'drop', context},
  confirm: {title: 'Drop?', message: {path: 'name'}},
};

/** A list whose rows each have a field, a button that pays and one that asks first. */
export const ledger = (rows, {type = 'List', input = {}, template = {}} = {}) =>
  surface(
    [
      component('root', type, {children: {path: '/rows', componentId: 'row', ...template}}),
      column('row', ['sum', 'note', 'pay', 'drop']),
      text('sum', {path: 'sum'}),
      field('note', 'note', {label: {path: 'name'}, ...input}),
      ...button('pay', 'Pay', {action: pay}),
      ...button('drop', 'Drop', {action: drop}),
    ],
    {rows},
  );

export const labelOf = (row) =>
  row.querySelector('[data-a2ui-id=note]').shadowRoot.querySelector('label').textContent.trim();

/** A part of the row that shows this name. */
export function partOf(ui, name, id, part) {
  const row = [...ui.view.querySelectorAll('[data-a2ui-id=row]')].find(
    (each) => labelOf(each) === name,
  );
  return row?.querySelector(`[data-a2ui-id=${id}]`).shadowRoot.querySelector(`[part~=${part}]`);
}
