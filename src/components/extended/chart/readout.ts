import {html, nothing, render} from 'lit';
import {intl} from '../../../catalog/basic/intl.js';
import {styled} from '../shared/pieces.js';
import type {ChartCanvas, Point} from './chart-canvas.js';
import {swatch} from './legend.js';
import type {Scene} from './scene.js';

const MAX_LINES = 10;
const OFFSET = 12;

export interface Plot {
  canvas: ChartCanvas;
  scene: Scene;
  hidden: boolean[];
  locale: string | undefined;
  /** What a series with no name is called. */
  unnamed: string;
}

const px = (pixels: number) => `${pixels}px`;

/** The sum of the slices that show. */
export const totalOf = (values: (number | null)[], hidden: boolean[]) =>
  values.reduce((sum: number, value, index) => sum + (hidden[index] ? 0 : (value ?? 0)), 0);

/** The tooltip, for the pointer and the arrow keys. It renders by itself, so the chart need not. */
export class Readout {
  point: Point | undefined;

  constructor(
    readonly layer: HTMLElement,
    public plot: Plot,
  ) {}

  show(point: Point | undefined): void {
    const anchor = point && this.plot.canvas.positionOf(point);
    this.point = anchor && point;
    render(anchor ? this.#view(point) : nothing, this.layer);
    if (!anchor) return;
    const tooltip = this.layer.querySelector<HTMLElement>('[part=tooltip]')!;
    const {clientWidth, clientHeight} = this.layer;
    const {offsetWidth: width, offsetHeight: height} = tooltip;
    const fitsAfter = anchor.x + OFFSET + width <= clientWidth;
    const left = fitsAfter ? anchor.x + OFFSET : anchor.x - OFFSET - width;
    tooltip.style.left = px(Math.max(0, left));
    tooltip.style.top = px(Math.max(0, Math.min(anchor.y - height / 2, clientHeight - height)));
  }

  /** Moves along the labels, or with the other two arrows among the series. @returns Whether the key was for it. */
  move(key: string): boolean {
    const {order, series, isHorizontal} = this.plot.scene;
    const [upDown, leftRight] = [
      ['ArrowUp', 'ArrowDown'],
      ['ArrowLeft', 'ArrowRight'],
    ];
    const [along, across] = isHorizontal ? [upDown, leftRight] : [leftRight, upDown];
    if (![...along, ...across, 'Home', 'End'].includes(key)) return false;
    const from = key === 'Home' || key === 'End' ? undefined : this.point;
    const step = key === along[0] || key === across[0] || key === 'End' ? -1 : 1;
    const {length} = series;
    /** The first value of a label that shows, going round the series from one of them. */
    const among = (index: number, first: number) =>
      series
        .map((_, nth) => ({index, series: (first + nth * step + length * 2) % length}))
        .find((point) => this.plot.canvas.positionOf(point));
    let next = from && across.includes(key) ? among(from.index, from.series + step) : undefined;
    let at = from ? order.indexOf(from.index) + step : key === 'End' ? order.length - 1 : 0;
    for (; !next && at >= 0 && at < order.length; at += from || key === 'End' ? step : 1)
      next = among(order[at]!, from?.series ?? 0);
    this.show(next ?? from);
    return true;
  }

  #view({index, series: chosen}: Point) {
    const {canvas, scene, hidden, locale, unnamed} = this.plot;
    const {series, type, isRound, valueText} = scene;
    const isAlone = isRound || type === 'scatter' || series.length > MAX_LINES;
    const shown = (isAlone ? [chosen] : [...series.keys()]).flatMap((at) => {
      const position = canvas.positionOf({index, series: at});
      return position ? [{at, ...position}] : [];
    });
    const line = ({at}: {at: number}) => {
      const {name, values} = series[at]!;
      const percent = intl(Intl.NumberFormat, locale, {
        style: 'percent',
        maximumFractionDigits: 1,
      } as const);
      const share = isRound && percent.format(values[index]! / totalOf(values, hidden) || 0);
      return html`<div ?data-chosen=${shown.length > 1 && at === chosen}>${swatch(scene, isRound ? index : at)}<span>${name || unnamed}</span> <b>${valueText.full(values[index]!)}</b>${share ? html` <span>${share}</span>` : nothing}</div>`;
    };
    const dot = ({at, x, y}: {at: number; x: number; y: number}) =>
      html`<div class="a2ui-dot" ${styled({left: px(x), top: px(y)})}>${swatch(scene, isRound ? index : at)}</div>`;
    const pointName = series[chosen]!.pointNames?.[index];
    const band = canvas.bandOf(index);
    return html`${band ? html`<div class="a2ui-band" data-type=${type} ${styled({left: px(band.x), top: px(band.y), width: px(band.width), height: px(band.height)})}></div>` : nothing}
      ${type === 'bar' ? nothing : shown.map(dot)}
      <div part="tooltip" class="a2ui-readout"><strong>${pointName ? `${pointName} (${scene.labelText(index)})` : scene.labelText(index)}</strong> ${shown.map(line)}</div>`;
  }
}
