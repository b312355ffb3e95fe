// What a surface does for its queries as a whole.
import {html, nothing} from 'lit';
import {formulaIn, partsOf, type Expression} from '../model/definition.js';
import {Evaluation} from '../model/evaluate.js';
import {ROOT_SCOPE} from '../model/instance.js';
import type {Surface} from '../model/surface.js';
import {instanceOf} from '../model/walk.js';
import type {RenderContext} from './rendering/context.js';

const isSameForAllItems = (expression: Expression): boolean =>
  expression.kind === 'binding'
    ? expression.absolute
    : partsOf(expression).every(isSameForAllItems);

/** The queries that a formula always makes: not those behind a condition, or made for each item. */
function queriesIn(expression: Expression): Expression[] {
  if (expression.kind !== 'call') return [];
  if (expression.type.kind === 'query') return isSameForAllItems(expression) ? [expression] : [];
  return partsOf(expression).slice(0, 1).flatMap(queriesIn);
}

/** Starts the queries of named formulas, whose readers may come much later in the reply. Reactive. */
export function startQueries(surface: Surface): void {
  surface.formulasRevision.get();
  for (const [id, definition] of surface.formulas)
    for (const query of queriesIn(formulaIn(definition)))
      new Evaluation(instanceOf(surface, id, ROOT_SCOPE)).value(query);
}

/** One notice for all of a surface's queries that have failed. Reactive. */
export function failureNotice(surface: Surface, {strings}: RenderContext) {
  const failed = surface.host.data.failures.get().filter(({surfaces}) => surfaces.has(surface));
  if (!failed.length) return nothing;
  const isOld = failed.every(({hasOldAnswer}) => hasOldAnswer);
  function retry(event: Event): void {
    // The button is about to go, and would take the focus with it.
    const box = (event.target as Element).closest<HTMLElement>('[part=surface]')!;
    Object.assign(box, {tabIndex: -1}).focus({preventScroll: true});
    for (const query of failed) query.retry();
  }
  return html`<div part="data-failure" class="a2ui-notice a2ui-data-failure" role="alert">
    <span>${isOld ? strings.dataOld : strings.dataFailed}</span>
    <button part="retry" type="button" @click=${retry}>
      ${strings.retry}
    </button>
  </div>`;
}
