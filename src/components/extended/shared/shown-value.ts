// One value beside its label, as Metric and Facts show it.
import {html} from 'lit';
import type {ValueFormat} from '../../../catalog/value-format.js';
import {DASH, isBlank, toText} from '../../../common/coerce.js';
import {isArray} from '../../../common/json.js';
import type {ComponentContext} from '../../../elements/custom/component-context.js';
import {styled} from './pieces.js';

type Strings = ComponentContext['strings'];

/** Never empty: no value is a dash. */
export function shownValue(
  value: unknown,
  format: ValueFormat | undefined,
  strings: Strings,
): string {
  if (isArray(value))
    return value.map((each) => shownValue(each, format, strings)).join(', ') || DASH;
  if (typeof value === 'boolean') return value ? strings.yes : strings.no;
  if (isBlank(value) || Number.isNaN(value)) return DASH;
  return format ? format.text(value) : toText(value);
}

/** Takes one line in place of a value that a query has not given. @param failure What it says if the query has failed. */
export const awaited = (
  {freshness, strings}: Pick<ComponentContext, 'freshness' | 'strings'>,
  width: string,
  failure = strings.notLoaded,
) =>
  freshness === 'failed'
    ? html`<span class="a2ui-awaited">${failure}</span>`
    : html`<span part="skeleton" class="a2ui-awaited a2ui-waiting" ${styled({width})}></span>`;
