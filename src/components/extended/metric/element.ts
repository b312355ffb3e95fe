import {html, nothing} from 'lit';
import {formatNamed} from '../../../catalog/value-format.js';
import type {ComponentContext} from '../../../elements/custom/component-context.js';
import {implement} from '../shared/implement.js';
import {hasNoAnswer, styled} from '../shared/pieces.js';
import {awaited, shownValue} from '../shared/shown-value.js';
import {changeOf, type Change} from './change.js';
import type {props as schema} from './definition.js';
import {pointsIn, trendLine} from './trend.js';
import awaitedStyles from '../shared/shown-value.css?inline';
import tones from '../shared/tones.css?inline';
import styles from './styles.css?inline';

type Context = ComponentContext<typeof schema>;

const ARROWS = {
  up: 'M6 10V2M2.5 5.5 6 2l3.5 3.5',
  down: 'M6 2v8M2.5 6.5 6 10l3.5-3.5',
  flat: 'M2.5 6h7',
};

/** A generous guess at its width in em, from which the styles choose a size that fits. */
const widthOf = (text: string) => text.length * 0.7 - (text.match(/[.,:'\s]/g)?.length ?? 0) * 0.32;

/** Several words may take two lines. */
const lineWidthOf = (text: string) =>
  text
    .split(' ')
    .reduce(
      (most, word) => Math.max(most, widthOf(word), 1),
      widthOf(text) > 8 ? widthOf(text) / 2 : widthOf(text),
    );

function changeBadge({text, direction}: Change, {props, strings, classes}: Context) {
  const isGood = direction === props.good;
  const tone = direction === 'flat' ? 'neutral' : isGood ? 'success' : 'error';
  const meaning =
    direction === 'flat'
      ? strings.unchanged
      : `${strings[direction]}, ${isGood ? strings.better : strings.worse}`;
  // Text with no sign, such as "12 new", says nothing of a direction.
  const arrow =
    direction === 'flat' && text
      ? nothing
      : html`<svg viewBox="0 0 12 12" role="img" aria-label=${meaning}><path d=${ARROWS[direction]}></path></svg>`;
  return html`<span part="change" class="a2ui-change ${classes('change')}" data-tone=${tone}>${arrow}<bdi>${text}</bdi></span>`;
}

function footer(context: Context, waits: (prop: string) => boolean) {
  const {change, trend, caption} = context.props;
  const found = changeOf(change, trend, context);
  if (!found && !caption && !waits('change') && !waits('caption')) return nothing;
  return html`<div class="a2ui-metric-footer">
    ${waits('change') ? awaited(context, '4.5em', '') : found && changeBadge(found, context)}
    ${waits('caption') ? awaited(context, '5em', '') : caption && html`<span part="caption" class=${context.classes('caption')}>${caption}</span>`}
  </div>`;
}

/**
 * @tag a2ui-metric
 * @csspart metric - The box. It has a frame unless it is inside a Card.
 * @csspart label - What is measured.
 * @csspart value - The figure.
 * @csspart change - The change, with its arrow.
 * @csspart caption - The words beside the change.
 * @csspart trend - The small line chart.
 */
export default implement<typeof schema>({
  styles: tones + awaitedStyles + styles,
  fills: true,
  render: (context) => {
    const {props, classes, strings} = context;
    const waits = (prop: string) => hasNoAnswer({freshness: context.freshnessOf(prop)});
    const [format, plain] = [formatNamed(props.format, context), formatNamed('number', context)!];
    const fallback = typeof props.value === 'number' ? plain : undefined;
    const figure = waits('value') ? '' : shownValue(props.value, format ?? fallback, strings);
    return html`<div part="metric" class="a2ui-metric ${classes('all')}" ?data-framed=${!context.framed}>
      <div part="label" class="a2ui-metric-label ${classes('label')}">${waits('label') ? awaited(context, '6em', '') : props.label}</div>
      <div class="a2ui-metric-room" ${styled({'--_width': String(lineWidthOf(figure || strings.notLoaded))})}>
        <div part="value" class="a2ui-metric-value ${classes('value')}">${figure ? html`<bdi>${figure}</bdi>` : awaited(context, '4em')}</div>
      </div>
      ${footer(context, waits)}
      ${waits('trend') ? html`<div class="a2ui-trend"></div>` : trendLine(pointsIn(props.trend, context), format ?? plain, strings.trend)}
    </div>`;
  },
});
