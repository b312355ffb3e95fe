import {directive} from 'lit/async-directive.js';
import type {ChartCanvas} from './chart-canvas.js';
import {html} from 'lit';
import {ref} from 'lit/directives/ref.js';
import {charts} from './libraries.js';
import {
  emptyNote,
  heightOf,
  listIn,
  maybeButton,
  plainForm,
  roomFor,
  titleOf,
} from '../shared/pieces.js';
import {firstOf} from '../../../common/limits.js';
import {quote} from '../../../common/errors.js';
import {implement} from '../shared/implement.js';
import {Widget} from '../shared/widget.js';
import type {props as schema} from './definition.js';
import wide from '../shared/wide.css?inline';
import styles from './styles.css?inline';
import {type Words} from '../../../elements/words.js';
import {readChartData, type ChartData, type Series} from './chart-data.js';

const MAX_TABLE_ROWS = 500;
const MAX_SERIES = 50;

class ChartView extends Widget<typeof schema> {
  /** The labels that the user has drilled into. New data with the same labels keeps the level. */
  #trail: string[] = [];
  #data!: ChartData;
  #box: HTMLElement | undefined;
  #canvas: ChartCanvas | undefined;

  protected view() {
    const {
      props: {title, height},
      classes,
      label,
    } = this.context;
    const words = this.context.strings;
    const module = this.context.need(charts, 'charts');
    const level = this.#level();
    this.#data = {
      ...level,
      series: firstOf(level.series, MAX_SERIES, 'series', this.context.report),
    };
    if (!this.#data.labels.length) {
      this.release();
      return html`${titleOf(title)}${emptyNote(this.context, roomFor(height))}`;
    }
    if (module) this.context.afterRender(() => this.#draw(module));
    return html`${titleOf(title)}
      <div class="a2ui-trail" ?hidden=${!this.#trail.length}>
        <button part="back" class="a2ui-link" @click=${this.#back}>${this.context.icon('arrowBack')}${words.back}</button>
        <span role="status">${this.#trail.join(' › ')}</span>
      </div>
      <div part="chart" class="a2ui-chart ${classes('all')}" ?hidden=${module === null} ${heightOf(height)} ${ref(this.#onBox)} @transitionend=${this.#onColorChange}>
        <canvas role="img" aria-label=${label || title || words.chart}></canvas>
        <i data-role="text"></i><i data-role="grid"></i><i data-role="ground"></i>
        ${[0, 1, 2, 3, 4, 5].map((index) => html`<i data-series=${index}></i>`)}
      </div>
      ${plainForm(words.showData, module === null, this.#table(words))}`;
  }

  protected override release(): void {
    this.#canvas?.destroy();
    this.#canvas = undefined;
  }

  #level(): ChartData {
    let data = readChartData(this.context.props.data, this.context.props.series);
    for (const [depth, label] of this.#trail.entries()) {
      const below = readChartData(data.drillDowns[data.labels.indexOf(label)]);
      if (!below.labels.length) {
        this.#trail = this.#trail.slice(0, depth);
        break;
      }
      data = below;
    }
    const {unread} = data.series.find((each) => each.unread !== undefined) ?? {};
    if (unread !== undefined)
      this.context.warn(`${quote(unread)} is not a number, and shows as a gap.`);
    return data;
  }

  #table(words: Words) {
    const {
      props: {action, xAxis, yAxis, title},
      locale,
    } = this.context;
    const {labels, series, drillDowns} = this.#data;
    const format = new Intl.NumberFormat(locale, {maximumFractionDigits: 6}).format;
    const cell =
      (index: number) =>
      ({values, xs}: Series, at: number) => {
        const value = values[index] ?? null;
        const text =
          value === null
            ? ''
            : xs && series.length > 1
              ? `${format(value)} (${format(xs[index]!)})`
              : format(value);
        return html`<td>${maybeButton(text, !!text && series.length > 1 && action && (() => this.#choose(index, at)))}</td>`;
      };
    const row = (label: string, index: number) => {
      const isActive = !!drillDowns[index] || (!!action && series.length === 1);
      return html`<tr><th scope="row">${maybeButton(label, isActive && (() => this.#choose(index, 0)))}</th>${series.map(cell(index))}</tr>`;
    };
    return html`<table aria-label=${title || words.chart}>
      <thead><tr><th scope="col">${xAxis || words.label}</th>${series.map(({name}) => html`<th scope="col">${name || yAxis || words.value}</th>`)}</tr></thead>
      <tbody>${labels.slice(0, MAX_TABLE_ROWS).map(row)}</tbody>
    </table>`;
  }

  #draw(module: {ChartCanvas: typeof ChartCanvas}): void {
    if (!this.#box || !this.#data.labels.length) return;
    this.#canvas ??= new module.ChartCanvas(this.#box, this.#choose);
    this.#canvas.show(this.#data, this.context.props, this.context.locale);
  }

  readonly #onBox = (box: Element | undefined) => (this.#box = box as HTMLElement | undefined);

  /** A canvas cannot follow CSS variables, so probes with a transition tell when they change. */
  readonly #onColorChange = () => this.context.refresh();

  readonly #choose = (index: number, seriesIndex: number) => {
    const {labels, series, drillDowns} = this.#data;
    const {name, values} = series[seriesIndex]!;
    const label = labels[index]!;
    this.context.act(this.context.props.action, {label, value: values[index], series: name, index});
    if (!listIn(drillDowns[index]).length) return;
    this.#trail = [...this.#trail, label];
    this.context.refresh();
  };

  readonly #back = ({currentTarget}: Event) => {
    this.#trail = this.#trail.slice(0, -1);
    // The button is about to go, and would take the keyboard's focus with it.
    if (!this.#trail.length)
      ((currentTarget as Node).getRootNode() as ShadowRoot).querySelector('summary')?.focus();
    this.context.refresh();
  };
}

/**
 * @tag a2ui-chart
 * @csspart chart - The box around the canvas.
 * @csspart back - The button that leaves a drill-down.
 * @csspart data - The numbers as a table.
 * @csspart title - The title, as on every extended component that has one.
 */
export default implement<typeof schema>({
  styles: wide + styles,
  fills: true,
  render: directive(ChartView),
});
