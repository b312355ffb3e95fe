import {html, nothing} from 'lit';
import type {Words} from '../../../elements/words.js';
import {humanise} from '../../../common/names.js';
import {maybeButton} from '../shared/pieces.js';
import type {Point} from './chart-canvas.js';
import type {Series} from './chart-data.js';
import type {Scene} from './scene.js';

const MAX_ROWS = 500;

interface Setting {
  title: string | undefined;
  words: Words;
  hasAction: boolean;
  choose(point: Point): void;
}

/** What the picture shows, as text. */
export function dataTable(scene: Scene, {title, words, hasAction, choose}: Setting) {
  const {labels, series, drillDowns, marks, look, valueText, labelText} = scene;
  const cell =
    (index: number) =>
    ({values, pointNames}: Series, at: number) => {
      const value = values[index] ?? null;
      const name = pointNames?.[index] ? ` (${pointNames[index]})` : '';
      const text = value === null ? '' : valueText.full(value) + name;
      return html`<td>${maybeButton(text, !!text && series.length > 1 && hasAction && (() => choose({index, series: at})))}</td>`;
    };
  const row = (_: string, index: number) => {
    const isActive = !!drillDowns[index] || (hasAction && series.length === 1);
    return html`<tr><th scope="row">${maybeButton(labelText(index), isActive && (() => choose({index, series: 0})))}</th>${series.map(cell(index))}</tr>`;
  };
  return html`<table aria-label=${title || words.chart}>
      <thead><tr><th scope="col">${look.xAxis || humanise(look.x ?? '') || words.label}</th>${series.map(({name}) => html`<th scope="col">${name || look.yAxis || words.value}</th>`)}</tr></thead>
      <tbody>${labels.slice(0, MAX_ROWS).map(row)}</tbody>
    </table>
    ${labels.length > MAX_ROWS ? html`<p>${words.firstRows(MAX_ROWS)}</p>` : nothing}
    ${marks.length ? html`<ul>${marks.map(({label, text}) => html`<li>${label && `${label}: `}${text}</li>`)}</ul>` : nothing}`;
}
