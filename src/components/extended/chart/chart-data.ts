import {isBlank, parseNumber, toText} from '../../../common/coerce.js';
import {isContainer, isObject, member} from '../../../common/json.js';
import {humanise} from '../../../common/names.js';
import {amountIn, keysOfRows, listIn, pick} from '../shared/pieces.js';

export interface Series {
  name: string;
  values: (number | null)[];
  /** The first value that is no number, and so shows as a gap. */
  unread?: unknown;
  /** For points that have a place of their own. */ xs?: number[];
}

export interface ChartData {
  labels: string[];
  series: Series[];
  /** By label: the data of the level below it. */
  drillDowns: unknown[];
}

const isAmount = (value: unknown) => !Number.isNaN(amountIn(value));
const MEANS_GAP = /^(n\/?a|[-–—])$/i;
const LABEL_KEY =
  /^(label|name|x|category|(fiscal_?)?year|month|quarter|week|day|date|hour|time|period|id)$/i;

function seriesOf(name: unknown, points: unknown[]): Series {
  const xs = points.map((point) => parseNumber(pick(point, 'x', '0')));
  const given = points.map((point) =>
    isContainer(point) ? pick(point, 'value', 'y', '1') : point,
  );
  const unread = given.find(
    (value) => !isBlank(value) && !isAmount(value) && !MEANS_GAP.test(toText(value)),
  );
  return {
    name: toText(name),
    values: given.map((value) => (isAmount(value) ? amountIn(value) : null)),
    ...(unread !== undefined && {unread}),
    xs: xs.length && !xs.some(Number.isNaN) ? xs : undefined,
  };
}

const columnOf = (rows: unknown[], key: string) => rows.map((row) => member(row, key));

/** The key whose values name the rows: one that holds text, or is called so, or holds years. */
function labelKeyOf(rows: unknown[]): string | undefined {
  const keys = keysOfRows(rows).filter((key) => !/^(value|y|drillDown|color)$/.test(key));
  const whereAll = (test: (value: unknown) => boolean) =>
    keys.find((key) => {
      const filled = columnOf(rows, key).filter((value) => !isBlank(value));
      return filled.length && filled.every(test);
    });
  return (
    whereAll((value) => typeof value === 'string' && !isAmount(value)) ??
    keys.find((key) => LABEL_KEY.test(key)) ??
    (keys.length > 1 ? whereAll((value) => /^(19|20)\d\d$/.test(toText(value))) : undefined)
  );
}

/** Rows such as `{month, sales, costs}`: one key is the label, and each with numbers a series. */
function fromRows(rows: unknown[]): Omit<ChartData, 'drillDowns'> {
  const labelKey = labelKeyOf(rows);
  const keys = keysOfRows(rows).filter(
    (key) => key !== labelKey && !/^(id|year)$/i.test(key) && columnOf(rows, key).some(isAmount),
  );
  return {
    labels: rows.map((row, index) => toText(labelKey ? member(row, labelKey) : index + 1)),
    series: keys.map((key) => seriesOf(humanise(key), columnOf(rows, key))),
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
    points.some(isObject) &&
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
  const labelKey = labelKeyOf(points.filter(isObject)) ?? '0';
  const labels = Array.from({length}, (_, index) =>
    toText(pick(points[index], 'label', 'name', 'x', labelKey) ?? names[index] ?? index + 1),
  );
  return {labels, series, drillDowns};
}
