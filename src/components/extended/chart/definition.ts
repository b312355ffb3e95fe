import * as z from 'zod/mini';
import {defineComponent} from '../../../authoring/component.js';
import {oneOf, flag} from '../../../catalog/roles.js';
import {format} from '../../../catalog/value-format.js';
import {member, type JsonObject} from '../../../common/json.js';
import {anything, height, onUse, renaming, text} from '../shared/props.js';
import {aboutMissing, countPoints, fatalKey, keysIn, rowsIn} from './row-keys.js';

function adapt(given: JsonObject): JsonObject {
  const props = renaming({type: 'chartType', chartData: 'data'})(given);
  if (props['chartType'] === 'doughnut') props['chartType'] = 'donut';
  for (const axis of ['xAxis', 'yAxis']) props[axis] = member(props[axis], 'label') ?? props[axis];
  return props;
}

const hasItsKeys = z.superRefine((given: JsonObject, context) => {
  const rows = rowsIn(given['data']);
  const key = fatalKey(rows, given);
  if (key === undefined) return;
  const {message, suggestion} = aboutMissing(rows, key, given);
  context.addIssue({
    code: 'custom',
    path: [key === given['x'] ? 'x' : 'y'],
    message: suggestion ? `${message} The nearest is "${suggestion}".` : message,
  });
});

const seriesKey = z.union([z.string(), z.object({key: z.string(), label: text})]);
const mark = z.object({at: z.unknown(), label: text, axis: z.optional(z.enum(['x', 'y']))});

export const props = z
  .object({
    chartType: oneOf('bar', 'line', 'area', 'scatter', 'pie', 'donut'),
    data: anything,
    series: anything,
    title: text,
    xAxis: text,
    yAxis: text,
    colors: z.optional(z.array(z.string())),
    stacked: flag(),
    showLegend: flag(true),
    height,
    action: onUse,
    x: text,
    y: z.optional(z.union([z.string(), z.array(seriesKey)])),
    format,
    horizontal: flag(),
    marks: z.optional(z.array(mark)),
  })
  .check(hasItsKeys);

/** A key with a point may be a path or a name, which only the rows themselves tell. */
const plainKeysIn = (given: JsonObject) => keysIn(given).filter((key) => !key.includes('.'));

export default defineComponent({
  name: 'Chart',
  description:
    "data is a list of objects, and x and y name the keys to draw. marks are lines, as for a target. A click opens a row's drillDown list. The action gets label, value, series and index.",
  props,
  adapt,
  byName: ['x', 'y', 'format', 'horizontal', 'marks'],
  traits: {
    showsLoading: true,
    tabulates: {list: 'data', keysIn: plainKeysIn},
    countItems: countPoints,
  },
});
