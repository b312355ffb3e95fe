import * as z from 'zod/mini';
import {defineComponent} from '../../../authoring/component.js';
import {oneOf, flag} from '../../../catalog/roles.js';
import {member, type JsonObject} from '../../../common/json.js';
import {anything, height, onUse, renaming, text} from '../shared/props.js';

function adapt(given: JsonObject): JsonObject {
  const props = renaming({type: 'chartType', chartData: 'data'})(given);
  if (props['chartType'] === 'doughnut') props['chartType'] = 'donut';
  for (const axis of ['xAxis', 'yAxis']) props[axis] = member(props[axis], 'label') ?? props[axis];
  return props;
}

export const props = z.object({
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
});

export default defineComponent({
  name: 'Chart',
  description:
    'data is {labels, values}, {labels, series: [{name, values}]}, [{label, value, drillDown}] or [{x, y}]. The action gets label, value, series and index.',
  props,
  adapt,
  traits: {showsLoading: true},
});
