import {
  ArcElement,
  BarController,
  BarElement,
  Chart,
  DoughnutController,
  Filler,
  LinearScale,
  LineController,
  LineElement,
  PieController,
  PointElement,
  ScatterController,
  type ChartConfiguration,
} from 'chart.js';
import {sameJson} from '../../../common/json.js';
import {axesOf} from './axes.js';
import {datasetsOf, drawnPoints} from './datasets.js';
import {drawMarks, roomAboveFor} from './draw-marks.js';
import {inkOf, type Ink} from './ink.js';
import type {Scene} from './scene.js';

const TYPES = {
  bar: 'bar',
  line: 'line',
  area: 'line',
  scatter: 'scatter',
  pie: 'pie',
  donut: 'doughnut',
} as const;
const MANY_POINTS = 60;
const ANIMATION_MS = 300;
/** How near the pointer has to come to a point of a scatter chart, in pixels. */
const REACH = 24;

/** One value of the chart. */
export interface Point {
  index: number;
  series: number;
}

/** Chart.js, in the theme's colours. It only draws: the legend and the tooltip are HTML. */
export class ChartCanvas {
  #chart: Chart | undefined;
  #shown: {scene: Scene; hidden: boolean[]; ink: Ink; points: number[][]} | undefined;
  #drawnAt = -Infinity;

  constructor(readonly box: HTMLElement) {
    Chart.register(
      ArcElement,
      BarController,
      BarElement,
      DoughnutController,
      Filler,
      LinearScale,
      LineController,
      LineElement,
      PieController,
      PointElement,
      ScatterController,
    );
  }

  /** @returns Whether anything had changed. */
  show(scene: Scene, hidden: boolean[]): boolean {
    const last = this.#shown;
    if (last?.scene === scene && sameJson(last.hidden, hidden)) return false;
    if (last?.scene.type !== scene.type || last.scene.isHorizontal !== scene.isHorizontal)
      this.destroy();
    this.#draw(scene, hidden);
    return true;
  }

  recolor(): void {
    if (this.#shown) this.#draw(this.#shown.scene, this.#shown.hidden);
  }

  destroy(): void {
    this.#chart?.destroy();
    this.#chart = undefined;
    this.#shown = undefined;
  }

  /** Where a value is drawn. Undefined if it is not. */
  positionOf({index, series}: Point): {x: number; y: number} | undefined {
    const {scene, hidden, points} = this.#shown ?? {};
    const value = scene?.series[series]?.values[index] ?? null;
    if (value === null || hidden![scene!.isRound ? index : series]) return undefined;
    const element = this.#chart!.getDatasetMeta(series).data[points![series]!.indexOf(index)];
    return element?.tooltipPosition(true) as {x: number; y: number} | undefined;
  }

  /** The strip of the plot that belongs to a label: as wide as its bars, or else a line. */
  bandOf(index: number): DOMRect | undefined {
    const {type, isRound, isHorizontal, places, gap} = this.#shown!.scene;
    if (isRound || type === 'scatter') return undefined;
    const {chartArea, scales} = this.#chart!;
    const half = type === 'bar' ? gap / 2 : 0;
    const [from = 0, to = 0] = [-half, half].map((offset) =>
      scales[isHorizontal ? 'y' : 'x']!.getPixelForValue(places[index]! + offset),
    );
    return isHorizontal
      ? new DOMRect(chartArea.left, from, chartArea.width, to - from)
      : new DOMRect(from - 0.5, chartArea.top, to - from + 1, chartArea.height);
  }

  /** The value that the pointer at this spot of the canvas means. */
  pointAt(x: number, y: number): Point | undefined {
    if (!this.#chart || !this.#shown) return undefined;
    const {scene, hidden, points} = this.#shown;
    const {left, right, top, bottom} = this.#chart.chartArea;
    if (x < left - 8 || x > right + 8 || y < top - 8 || y > bottom + 8) return undefined;
    let [best, least]: [Point | undefined, number] = [undefined, Infinity];
    for (const [series, {values}] of scene.series.entries()) {
      if (!scene.isRound && hidden[series]) continue;
      for (const [nth, element] of this.#chart.getDatasetMeta(series).data.entries()) {
        const index = points[series]![nth]!;
        if (values[index] === null || (scene.isRound && hidden[index])) continue;
        const distance = this.#distance(element as Shape, x, y);
        if (distance < least) [best, least] = [{index, series}, distance];
      }
    }
    return best;
  }

  #distance(element: Shape, x: number, y: number): number {
    const {type, isRound, isHorizontal} = this.#shown!.scene;
    if ((isRound || type === 'bar') && element.inRange(x, y, true)) return 0;
    if (isRound) return Infinity;
    const [across, down] = [Math.abs(element.x - x), Math.abs(element.y - y)];
    if (type === 'scatter')
      return Math.hypot(across, down) > REACH ? Infinity : Math.hypot(across, down);
    // The nearest label comes first, and then the nearest of its values.
    return isHorizontal ? down + across / 1e6 : across + down / 1e6;
  }

  #draw(scene: Scene, hidden: boolean[]): void {
    const ink = inkOf(this.box, scene.look.colors);
    const points = drawnPoints(scene);
    const datasets = datasetsOf(scene, points, hidden, ink);
    // While a slider moves or a reply streams, the chart keeps up instead of gliding behind.
    const isStill =
      performance.now() - this.#drawnAt < ANIMATION_MS ||
      scene.labels.length > MANY_POINTS ||
      matchMedia('(prefers-reduced-motion)').matches;
    this.#drawnAt = performance.now();
    this.#shown = {scene, hidden, ink, points};
    const options = {
      events: [],
      maintainAspectRatio: false,
      // An animation that went on would take the values to their places on the old axes.
      onResize: (resized: Chart) => resized.stop(),
      animation: !isStill && {duration: ANIMATION_MS},
      indexAxis: scene.isHorizontal ? 'y' : 'x',
      layout: {padding: scene.isRound ? 4 : {top: 4 + roomAboveFor(scene, ink), right: 4}},
      ...(scene.type === 'donut' && {cutout: '66%'}),
      scales: axesOf(scene, ink),
      // A page that uses Chart.js itself may have registered these for all charts.
      plugins: {legend: false, tooltip: false},
    };
    const chart = this.#chart;
    if (!chart) {
      const afterDatasetsDraw = (drawn: Chart) =>
        drawMarks(drawn, this.#shown!.scene, this.#shown!.ink);
      this.#chart = new Chart(this.box.querySelector('canvas')!, {
        type: TYPES[scene.type],
        data: {datasets},
        options,
        plugins: [{id: 'marks', afterDatasetsDraw}],
      } as unknown as ChartConfiguration);
      return;
    }
    if (isStill) chart.stop();
    // A series that keeps its object moves to its new values.
    chart.data.datasets = datasets.map((each, index) =>
      Object.assign(chart.data.datasets[index] ?? {}, each),
    ) as typeof chart.data.datasets;
    chart.options = options as unknown as typeof chart.options;
    chart.update();
  }
}

type Shape = BarElement | ArcElement | PointElement;
