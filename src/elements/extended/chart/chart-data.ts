import {parseNumber, toText} from '../../../common/coerce.js';
import {isContainer, isObject, member} from '../../../common/json.js';
import {humanise} from '../../../common/names.js';
import {listIn, pick} from '../pieces.js';

export interface Series {
  name: string;
  values: (number | null)[];
  /** For points that have a place of their own. */ xs?: number[];
}

export interface ChartData {
  labels: string[];
  series: Series[];
  /** By label: the data of the level below it. */
  drillDowns: unknown[];
}

const numberIn = (value: unknown) => (Number.isNaN(parseNumber(value)) ? null : Number(value));

function seriesOf(name: unknown, points: unknown[]): Series {
  const xs = points.map((point) => parseNumber(pick(point, 'x', '0')));
  const values = points.map((point) =>
    numberIn(isContainer(point) ? pick(point, 'value', 'y', '1') : point),
  );
  return {name: toText(name), values, xs: xs.length && !xs.some(Number.isNaN) ? xs : undefined};
}

/** Rows such as `{month, sales, costs}`: the first text is the label, and each number a series. */
function fromRows(rows: unknown[]): Omit<ChartData, 'drillDowns'> {
  const first = Object.entries(rows[0] as object);
  const [labelKey = ''] = first.find(([, value]) => typeof value === 'string') ?? [];
  const keys = first.filter(([, value]) => typeof value === 'number').map(([key]) => key);
  return {
    labels: rows.map((row) => toText(member(row, labelKey))),
    series: keys.map((key) =>
      seriesOf(
        humanise(key),
        rows.map((row) => member(row, key)),
      ),
    ),
  };
}

/** Brings the forms in which agents write a chart's numbers into one. */
export function readChartData(data: unknown, givenSeries?: unknown): ChartData {
  const several = listIn(givenSeries ?? pick(data, 'series', 'datasets')).map((each) => ({
    name: pick(each, 'name', 'label'),
    points: listIn(pick(each, 'values', 'data', 'points')),
  }));
  const isKeyed = !!pick(data, 'labels', 'values');
  const points = several[0]?.points ?? listIn(isKeyed ? member(data, 'values') : data);
  const drillDowns = points.map((point) => member(point, 'drillDown'));
  if (
    !several.length &&
    isObject(points[0]) &&
    !points.some((point) => pick(point, 'value', 'y') !== undefined)
  )
    return {...fromRows(points), drillDowns};
  const series = several.length
    ? several.map(({name, points}) => seriesOf(name, points))
    : [seriesOf('', points)];
  const names = isKeyed
    ? listIn(member(data, 'labels'))
    : isObject(data) && !several.length
      ? Object.keys(data)
      : [];
  const length = series.reduce((most, {values}) => Math.max(most, values.length), 0);
  const labels = Array.from({length}, (_, index) =>
    toText(pick(points[index], 'label', 'name', 'x') ?? names[index] ?? index + 1),
  );
  return {labels, series, drillDowns};
}
