import {
  ArcElement,
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  DoughnutController,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  PieController,
  PointElement,
  ScatterController,
  Tooltip,
  type ChartConfiguration,
} from 'chart.js';
import {isSafeColor} from '../../../common/css-values.js';
import type {output} from 'zod/mini';
import type {props as schema} from './definition.js';
import type {ChartData} from './chart-data.js';

type Props = Omit<output<typeof schema>, 'action'> & {action?: unknown};

const TYPES = {
  bar: 'bar',
  line: 'line',
  area: 'line',
  scatter: 'scatter',
  pie: 'pie',
  donut: 'doughnut',
} as const;
const MANY_POINTS = 60;
/** Each further round of the palette is paler. After this many, the colours repeat. */
const ROUNDS = 3;

let pixel: OffscreenCanvasRenderingContext2D | undefined;

/** Chart.js reads no `oklch()` or `color()`, so the browser paints the colour and we read it back. */
function toRgba(color: string, opacity = 1): string {
  pixel ??= new OffscreenCanvas(1, 1).getContext('2d', {willReadFrequently: true})!;
  pixel.clearRect(0, 0, 1, 1);
  pixel.fillStyle = color;
  pixel.fillRect(0, 0, 1, 1);
  const [red, green, blue, alpha] = pixel.getImageData(0, 0, 1, 1).data;
  return `rgba(${red},${green},${blue},${((alpha! / 255) * opacity).toFixed(2)})`;
}

/** Chart.js, in the theme's colours. */
export class ChartCanvas {
  #chart: Chart | undefined;
  #type: string | undefined;

  constructor(
    readonly box: HTMLElement,
    readonly onChoose: (index: number, series: number) => void,
  ) {
    Chart.register(
      ArcElement,
      BarController,
      BarElement,
      CategoryScale,
      DoughnutController,
      Filler,
      Legend,
      LinearScale,
      LineController,
      LineElement,
      PieController,
      PointElement,
      ScatterController,
      Tooltip,
    );
  }

  show(data: ChartData, props: Props, locale: string | undefined): void {
    const type = TYPES[props.chartType];
    const datasets = this.#datasets(data, props);
    const options = this.#options(data, props, locale);
    if (type !== this.#type) this.destroy();
    this.#type = type;
    const chart = this.#chart;
    if (!chart) {
      this.#chart = new Chart(this.box.querySelector('canvas')!, {
        type,
        data: {labels: data.labels, datasets},
        options,
      } as ChartConfiguration);
      return;
    }
    // A series that keeps its object moves to its new values, and stays hidden if the user hid it.
    chart.data.datasets = datasets.map((each, index) =>
      Object.assign(chart.data.datasets[index] ?? {}, each),
    ) as typeof chart.data.datasets;
    chart.data.labels = data.labels;
    chart.options = options as typeof chart.options;
    chart.update();
  }

  destroy(): void {
    this.#chart?.destroy();
    this.#chart = undefined;
  }

  #probe(selector: string): string[] {
    return [...this.box.querySelectorAll(selector)].map((probe) => getComputedStyle(probe).color);
  }

  #datasets({labels, series}: ChartData, {chartType, colors = [], stacked}: Props) {
    const given = colors.filter((color) => isSafeColor(color) && CSS.supports('color', color));
    const palette = given.length ? given : this.#probe('[data-series]');
    const colorAt = (index: number, opacity = 1) =>
      toRgba(
        palette[index % palette.length]!,
        opacity * 0.6 ** (Math.floor(index / palette.length) % ROUNDS),
      );
    return series.map(({name: label, values, xs}, index) => {
      if (chartType === 'pie' || chartType === 'donut') {
        const shades = labels.slice(0, palette.length * ROUNDS).map((_, slice) => colorAt(slice));
        const backgroundColor = labels.map((_, slice) => shades[slice % shades.length]);
        return {
          label,
          data: values,
          backgroundColor,
          borderColor: toRgba(this.#probe('[data-role=ground]')[0]!),
          borderWidth: 2,
        };
      }
      const isArea = chartType === 'area';
      return {
        label,
        data:
          chartType === 'scatter' ? values.map((y, at) => ({x: xs?.[at] ?? at + 1, y})) : values,
        borderColor: colorAt(index),
        backgroundColor: colorAt(index, isArea ? 0.18 : 1),
        pointBackgroundColor: colorAt(index),
        borderWidth: chartType === 'bar' ? 0 : 2,
        borderRadius: stacked ? 0 : 4,
        maxBarThickness: 56,
        pointRadius: chartType === 'scatter' ? 4 : values.length > MANY_POINTS ? 0 : 2.5,
        pointHitRadius: 10,
        cubicInterpolationMode: 'monotone',
        fill: isArea && (stacked && index ? '-1' : 'origin'),
      };
    });
  }

  #options({labels, series, drillDowns}: ChartData, props: Props, locale: string | undefined) {
    const {chartType, stacked, xAxis, yAxis, showLegend, action} = props;
    const [color, grid] = this.#probe('[data-role]').map((each) => toRgba(each));
    const font = {family: getComputedStyle(this.box).fontFamily, size: 12};
    const isRound = chartType === 'pie' || chartType === 'donut';
    const axis = (text: string | undefined, hasGrid: boolean) => ({
      stacked,
      title: {display: !!text, text, color, font},
      ticks: {color, font, maxTicksLimit: hasGrid ? 6 : 12, maxRotation: 45},
      grid: {display: hasGrid, color: grid},
      border: {display: !hasGrid, color: grid},
    });
    type Hits = {index: number; datasetIndex: number}[];
    const isStill = labels.length > MANY_POINTS || matchMedia('(prefers-reduced-motion)').matches;
    return {
      locale,
      maintainAspectRatio: false,
      animation: !isStill && {duration: 300},
      ...(chartType === 'donut' && {cutout: '62%'}),
      scales: isRound
        ? {}
        : {
            x: axis(xAxis, chartType === 'scatter'),
            y: {...axis(yAxis, true), beginAtZero: chartType === 'bar' || chartType === 'area'},
          },
      plugins: {
        legend: {
          display: showLegend && (isRound || series.length > 1),
          position: 'bottom',
          labels: {color, font, usePointStyle: true, boxHeight: 8, padding: 14},
        },
        tooltip: {titleFont: font, bodyFont: font, padding: 8, usePointStyle: true, boxPadding: 4},
      },
      onClick: (_event: unknown, [hit]: Hits) => hit && this.onChoose(hit.index, hit.datasetIndex),
      onHover: (_event: unknown, [hit]: Hits) =>
        (this.box.style.cursor = hit && (action || drillDowns[hit.index]) ? 'pointer' : ''),
    };
  }
}
