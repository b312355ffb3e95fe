import {isBlank, toText} from '../../../common/coerce.js';
import {isContainer, isObject, member} from '../../../common/json.js';
import {humanise} from '../../../common/names.js';
import {amountIn, keysOfRows, listIn, pick} from '../shared/pieces.js';
import {cellOf, lacks, rowsIn, seriesKeysIn, type Keys} from './row-keys.js';

export interface Series {
  name: string;
  values: (number | null)[];
  /** The first value that is no number, and so shows as a gap. */
  unread?: unknown;
  /** If it came with labels of its own. By label: which of its points is there, if any. */
  origins?: (number | undefined)[];
  /** By label: what a scatter point is called, whose label is its x. */
  pointNames?: string[];
}

export interface ChartData {
  labels: string[];
  series: Series[];
  /** By label: the data of the level below it. */
  drillDowns: unknown[];
}

export const MAX_SERIES = 50;

const isAmount = (value: unknown) => !Number.isNaN(amountIn(value));
const MEANS_GAP = /^(n\/?a|[-–—])$/i;
const LABEL_KEY =
  /^(label|name|x|category|(fiscal_?)?year|month|quarter|week|day|date|hour|time|period|id)$/i;

function seriesOf(name: unknown, points: unknown[]): Series {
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
  };
}

const columnOf = (rows: unknown[], key: string) => rows.map((row) => cellOf(row, key));

/** The key whose values name the rows: one that holds text, or is called so, or holds years. */
function labelKeyOf(rows: unknown[], drawn: string[] = []): string | undefined {
  const keys = keysOfRows(rows).filter(
    (key) => !/^(value|y|drillDown|color)$/.test(key) && !drawn.includes(key),
  );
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

/** Nothing if no point has a name. */
function pointNamesOf(points: unknown[], labels: string[]): Pick<Series, 'pointNames'> {
  const pointNames = points.map((point, index) => {
    const name = toText(pick(point, 'label', 'name'));
    return name === labels[index] ? '' : name;
  });
  return pointNames.some(Boolean) ? {pointNames} : {};
}

/** Rows such as `{month, sales, costs}`. Unless keys are named, one is the label, and each with numbers a series. */
function fromRows(rows: unknown[], {x, y}: Keys, isScatter: boolean): ChartData {
  const named = seriesKeysIn(y);
  const labelKey =
    toText(x) ||
    labelKeyOf(
      rows,
      named.map(({key}) => key),
    );
  const isDrawn = (key: string) =>
    key !== labelKey && !/^(id|year)$/i.test(key) && columnOf(rows, key).some(isAmount);
  const keys = named.length
    ? named.filter(({key}) => !lacks(rows, key))
    : keysOfRows(rows)
        .filter(isDrawn)
        .map((key) => ({key, name: humanise(key)}));
  const labels = rows.map((row, index) => toText(labelKey ? cellOf(row, labelKey) : index + 1));
  const pointNames = isScatter && pointNamesOf(rows, labels);
  return {
    labels,
    series: keys.map(({key, name}) => ({...seriesOf(name, columnOf(rows, key)), ...pointNames})),
    drillDowns: columnOf(rows, 'drillDown'),
  };
}

/** Undefined for a point that has no label of its own. */
function labelsOf(points: unknown[], isScatter: boolean): unknown[] {
  const labelKey = labelKeyOf(points.filter(isObject)) ?? '0';
  const keys = isScatter ? ['x', 'label', 'name'] : ['label', 'name', 'x'];
  return points.map((point) => pick(point, ...keys, labelKey));
}

/** Tells equal names apart by how many came before. */
export function numbered(names: string[]): string[] {
  const counts = new Map<string, number>();
  return names.map((name) => {
    counts.set(name, (counts.get(name) ?? 0) + 1);
    return `${counts.get(name)} ${name}`;
  });
}

/** All the items of several lists. One that is new goes before the next known one of its list. */
function merged(lists: string[][]): string[] {
  return lists.reduce((all, list) => {
    const before = new Map<string, string[]>(all.map((item) => [item, []]));
    let fresh: string[] = [];
    for (const item of list) {
      if (!before.has(item)) fresh.push(item);
      else if (fresh.length) {
        before.set(item, fresh);
        fresh = [];
      }
    }
    return all.flatMap((item) => [...before.get(item)!, item]).concat(fresh);
  });
}

/** Series of points. Those with labels of their own are matched by them, and the others by position. */
function fromSeries(
  given: {name: unknown; points: unknown[]}[],
  names: unknown[],
  isScatter: boolean,
): ChartData {
  const own = given.map(({points}) => labelsOf(points, isScatter));
  const shared = own.find((labels) => labels.some((label) => label !== undefined)) ?? [];
  const labelled = own.map((labels) =>
    labels.map((label, index) => toText(label ?? names[index] ?? shared[index] ?? index + 1)),
  );
  const series = given.map(({name, points}, at): Series => ({
    ...seriesOf(name, points),
    ...(isScatter && pointNamesOf(points, labelled[at]!)),
  }));
  const drillDownsOf = (at: number) => columnOf(given[at]!.points, 'drillDown');
  if (given.length === 1) return {labels: labelled[0]!, series, drillDowns: drillDownsOf(0)};

  const keys = labelled.map(numbered);
  const listed = new Set(keys.flat());
  const order = merged([numbered(names.map(toText)).filter((key) => listed.has(key)), ...keys]);
  const drillDowns: unknown[] = [];
  for (const [at, each] of series.entries()) {
    const indexes = new Map(keys[at]!.map((key, index) => [key, index]));
    const below = drillDownsOf(at);
    each.origins = order.map((key) => indexes.get(key));
    each.pointNames &&= each.origins.map((origin) => each.pointNames![origin ?? -1] ?? '');
    each.values = each.origins.map((origin, index) => {
      if (origin === undefined) return null;
      drillDowns[index] ??= below[origin];
      return each.values[origin]!;
    });
  }
  return {labels: order.map((key) => key.slice(key.indexOf(' ') + 1)), series, drillDowns};
}

/** Brings the forms in which agents write a chart's numbers into one. */
export function readChartData(
  data: unknown,
  givenSeries?: unknown,
  keys: Keys = {},
  isScatter = false,
): ChartData {
  const rows = rowsIn(data);
  if (rows.length && (keys.x || seriesKeysIn(keys.y).length))
    return fromRows(rows, keys, isScatter);
  // One more than can show, so that the cut is noticed.
  const several = listIn(givenSeries ?? pick(data, 'series', 'datasets'))
    .slice(0, MAX_SERIES + 1)
    .map((each) => ({
      name: pick(each, 'name', 'label'),
      points: listIn(pick(each, 'values', 'data', 'points')),
    }));
  const names = listIn(member(data, 'labels'));
  if (several.length) return fromSeries(several, names, isScatter);
  const isKeyed = !!pick(data, 'labels', 'values');
  const points = listIn(isKeyed ? member(data, 'values') : data);
  if (points.some(isObject) && !points.some((point) => pick(point, 'value', 'y') !== undefined))
    return fromRows(points, {}, isScatter);
  return fromSeries(
    [{name: '', points}],
    !isKeyed && isObject(data) ? Object.keys(data) : names,
    isScatter,
  );
}
