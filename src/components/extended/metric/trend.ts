import {html, nothing} from 'lit';
import type {FormatSetting, ValueFormat} from '../../../catalog/value-format.js';
import {isBlank} from '../../../common/coerce.js';
import {quote} from '../../../common/errors.js';
import {isContainer} from '../../../common/json.js';
import {amountIn, listIn} from '../shared/pieces.js';
import {directionIn} from './change.js';

/** The values of `trend`, with NaN for a gap. */
export function pointsIn(trend: unknown, {warn}: FormatSetting): number[] {
  if (isBlank(trend) || directionIn(trend)) return [];
  const given = listIn(trend);
  const points = given.map(amountIn);
  if (!isContainer(trend) || given.some((each, at) => !isBlank(each) && Number.isNaN(points[at])))
    warn(`The trend must be a list of numbers, and not ${quote(trend)}.`);
  return points;
}

/** The unbroken stretches of the line, as points in a square of 100. */
function stretchesOf(points: number[], known: number[]): [x: string, y: string][][] {
  const low = known.reduce((a, b) => Math.min(a, b));
  const span = known.reduce((a, b) => Math.max(a, b)) - low;
  const stretches: [string, string][][] = [[]];
  for (const [at, value] of points.entries()) {
    const [x, y] = [at / (points.length - 1), span ? 1 - (value - low) / span : 0.5];
    if (Number.isNaN(value)) stretches.push([]);
    else stretches.at(-1)!.push([(x * 100).toFixed(2), (y * 100).toFixed(2)]);
  }
  return stretches.filter(({length}) => length);
}

export function trendLine(
  points: number[],
  format: ValueFormat,
  describe: (first: string, last: string) => string,
) {
  const known = points.filter((value) => !Number.isNaN(value));
  if (known.length < 2) return nothing;
  const stretches = stretchesOf(points, known);
  // The step of no length makes a dot of a lone point.
  const line = stretches.map((each) => `M${each.join(' ')}h0`).join('');
  const area = stretches.map((each) => `M${each[0]![0]},100 ${each.join(' ')}V100z`).join('');
  return html`<svg part="trend" class="a2ui-trend" viewBox="0 0 100 100" preserveAspectRatio="none" role="img" aria-label=${describe(format.text(known[0]), format.text(known.at(-1)))}>
    <path class="a2ui-trend-area" d=${area}></path><path class="a2ui-trend-line" d=${line}></path>
  </svg>`;
}
