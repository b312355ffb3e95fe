import type {Chart} from 'chart.js';
import type {Ink} from './ink.js';
import type {Scene} from './scene.js';

/** Up to this many, each point of a line has a dot. */
const FEW_POINTS = 16;

/** By series: the label of each point that is drawn, along the axis. */
export const drawnPoints = ({series, order, scale, look, type}: Scene) =>
  series.map(({origins}) =>
    // On a scale, a line has no gap just because another series has a point there.
    origins && scale && !look.stacked && type !== 'bar'
      ? order.filter((index) => origins[index] !== undefined)
      : order,
  );

function fading(ink: Ink, index: number) {
  return ({chart: {ctx, chartArea}}: {chart: Chart}) => {
    if (!chartArea) return ink.series(index, 0.15);
    const gradient = ctx.createLinearGradient(0, chartArea.top, 0, chartArea.bottom);
    gradient.addColorStop(0, ink.series(index, 0.35));
    gradient.addColorStop(1, ink.series(index, 0.05));
    return gradient;
  };
}

/** @param hidden The series, or the slices, that the user has turned off. */
export function datasetsOf(scene: Scene, points: number[][], hidden: boolean[], ink: Ink) {
  const {type, series, places, look, isRound, isHorizontal} = scene;
  return series.map(({values}, index) => {
    if (isRound)
      return {
        data: values.map((value, slice) => (hidden[slice] ? 0 : (value ?? 0))),
        backgroundColor: values.map((_, slice) => ink.series(slice)),
        borderColor: ink.ground,
        borderWidth: 2,
        borderRadius: type === 'donut' ? 4 : 0,
      };
    const drawn = points[index]!.map((at) => values[at] ?? null);
    const data = points[index]!.map((at, nth) =>
      isHorizontal ? {x: drawn[nth], y: places[at]} : {x: places[at], y: drawn[nth]},
    );
    const color = ink.series(index);
    const common = {data, hidden: hidden[index], backgroundColor: color, borderColor: color};
    if (type === 'bar')
      return {...common, borderRadius: 4, maxBarThickness: 56, categoryPercentage: 0.78};
    if (type === 'scatter')
      return {...common, pointRadius: 4, backgroundColor: ink.series(index, 0.8), clip: 8};
    const isGap = (nth: number) => (drawn[nth] ?? null) === null;
    const isLone = (nth: number) => !isGap(nth) && isGap(nth - 1) && isGap(nth + 1);
    const usual = type === 'line' && drawn.length <= FEW_POINTS ? 2.5 : 0;
    const isOnAnother = look.stacked && hidden.slice(0, index).includes(false);
    return {
      ...common,
      clip: 8,
      borderWidth: 2,
      borderCapStyle: 'round',
      borderJoinStyle: 'round',
      backgroundColor: look.stacked ? ink.series(index, 0.3) : fading(ink, index),
      pointBackgroundColor: color,
      pointRadius: drawn.some((_, nth) => isLone(nth))
        ? drawn.map((_, nth) => (isLone(nth) ? 3 : usual))
        : usual,
      cubicInterpolationMode: 'monotone',
      fill: type === 'area' && (isOnAnother ? '-1' : 'origin'),
    };
  });
}
