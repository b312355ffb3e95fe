import {directive} from 'lit/async-directive.js';
import {html, nothing} from 'lit';
import {guard} from 'lit/directives/guard.js';
import {ref} from 'lit/directives/ref.js';
import {CodedError} from '../../../common/errors.js';
import {sameJson} from '../../../common/json.js';
import {firstOf} from '../../../common/limits.js';
import {implement} from '../shared/implement.js';
import {
  emptyNote,
  heightOf,
  listIn,
  plainForm,
  roomFor,
  styled,
  titleOf,
} from '../shared/pieces.js';
import {Widget} from '../shared/widget.js';
import wide from '../shared/wide.css?inline';
import type {ChartCanvas, Point} from './chart-canvas.js';
import {MAX_SERIES, numbered, readChartData, type ChartData} from './chart-data.js';
import {dataTable} from './data-table.js';
import type {props as schema} from './definition.js';
import {legend} from './legend.js';
import {charts} from './libraries.js';
import {THEME_COLORS} from './palette.js';
import {Readout, totalOf} from './readout.js';
import {aboutMissing, fatalKey, keysIn, lacks, rowsIn} from './row-keys.js';
import {sceneOf, type Scene} from './scene.js';
import styles from './styles.css?inline';

/** A horizontal chart grows, so that each bar has this many pixels for its name. */
const BAR_HEIGHT = 24;
const AXIS_HEIGHT = 64;

class ChartView extends Widget<typeof schema> {
  /** The labels that the user has drilled into. New data with the same labels keeps the level. */
  #trail: string[] = [];
  /** What the user has turned off in the legend. It is known by name, so it outlasts a new order. */
  readonly #turnedOff = new Set<string>();
  #inputs: unknown;
  #scene!: Scene;
  #box: HTMLElement | undefined;
  #canvas: ChartCanvas | undefined;
  #readout: Readout | undefined;
  #isRecoloring = false;

  protected view() {
    const {
      props: {title, height, showLegend, action},
      strings: words,
      classes,
      label,
    } = this.context;
    const module = this.context.need(charts, 'charts');
    const scene = this.#currentScene();
    this.#reportFaults();
    if (!scene.labels.length || !scene.series.length) {
      this.release();
      return html`${titleOf(title)}${emptyNote(this.context, roomFor(height))}`;
    }
    const hidden = this.#entries().map((entry) => this.#turnedOff.has(entry));
    if (module) this.context.afterRender(() => this.#draw(module, hidden));
    const needed = scene.isHorizontal ? scene.labels.length * BAR_HEIGHT + AXIS_HEIGHT : 0;
    const table = () => dataTable(scene, {title, words, hasAction: !!action, choose: this.#choose});
    return html`${titleOf(title)}
      <div class="a2ui-trail" ?hidden=${!this.#trail.length}>
        <button part="back" class="a2ui-link" @click=${this.#back}>${this.context.icon('arrowBack')}${words.back}</button>
        <span role="status">${this.#trail.join(' › ')}</span>
      </div>
      <div part="chart" class="a2ui-chart ${classes('all')}" ?hidden=${module === null} ${heightOf(Math.max(height, needed))} ${ref(this.#onBox)}>
        <div class="a2ui-plot">
          <canvas role="img" tabindex="0" aria-label=${label || title || words.chart}
            @pointermove=${this.#onPoint} @pointerleave=${this.#onLeave} @click=${this.#onClick} @keydown=${this.#onKey} @blur=${this.#hideReadout}></canvas>
          ${this.#total(hidden)}
          <div class="a2ui-layer" aria-live="polite"></div>
        </div>
        ${showLegend ? legend(scene, hidden, this.#toggle, words.value) : nothing}
        <div @transitionend=${this.#onColorChange}>
          <i data-role="text"></i><i data-role="grid"></i><i data-role="ground"></i>
          ${THEME_COLORS.map((color) => html`<i data-series=${color}></i>`)}
        </div>
      </div>
      ${plainForm(words.showData, module === null, guard([scene, title, words, !!action], table))}`;
  }

  protected override release(): void {
    this.#canvas?.destroy();
    this.#canvas = undefined;
    this.#hideReadout();
    this.#readout = undefined;
  }

  /** The same object for as long as what it shows is the same, so that nothing is drawn again. */
  #currentScene(): Scene {
    const {props, locale} = this.context;
    const {chartType, x, format, horizontal, marks, stacked, xAxis, yAxis, colors} = props;
    const look = {chartType, x, format, horizontal, marks, stacked, xAxis, yAxis, colors};
    const level = this.#level();
    const data = {
      ...level,
      series: firstOf(level.series, MAX_SERIES, 'series', this.context.report),
    };
    const inputs = [data, look, locale];
    if (!sameJson(inputs, this.#inputs)) this.#scene = sceneOf(data, look, locale);
    this.#inputs = inputs;
    return this.#scene;
  }

  #level(): ChartData {
    const {props} = this.context;
    const isScatter = props.chartType === 'scatter';
    let data = readChartData(props.data, props.series, props, isScatter);
    for (const [depth, label] of this.#trail.entries()) {
      const given = data.drillDowns[data.labels.indexOf(label)];
      // A level may have other keys than the one above it.
      const keys = fatalKey(rowsIn(given), props) === undefined ? props : {};
      const below = readChartData(given, undefined, keys, isScatter);
      if (!below.labels.length) {
        this.#goTo(this.#trail.slice(0, depth));
        break;
      }
      data = below;
    }
    return data;
  }

  /** The schema refuses a chart that has nothing to draw. Here the other series still show. */
  #reportFaults(): void {
    const {props, warn, report} = this.context;
    const rows = rowsIn(props.data);
    const key = keysIn(props).find((each) => lacks(rows, each));
    if (key !== undefined) {
      const {message, suggestion} = aboutMissing(rows, key, props);
      // With no key that is like it, it may be one that only rows still to come have.
      if (suggestion) report(new CodedError('VALIDATION_FAILED', message, {suggestion}));
      else warn(message);
    }
    if (this.#scene.warnings.length) warn(this.#scene.warnings.join(' '));
  }

  /** What the legend lists. */
  #entries(): string[] {
    const {isRound, labels, series} = this.#scene;
    const names = isRound ? labels : series.map(({name}) => name);
    // With no legend, nothing could be turned on again.
    const hasLegend = this.context.props.showLegend && (isRound || names.length > 1);
    if (!hasLegend) this.#turnedOff.clear();
    return numbered(names);
  }

  /** In the hole of a donut. */
  #total(hidden: boolean[]) {
    const {type, series, valueText} = this.#scene;
    if (type !== 'donut' || series.length > 1) return nothing;
    const text = valueText.full(totalOf(series[0]!.values, hidden));
    return html`<div class="a2ui-total" ${styled({'--_length': String(text.length)})}>${text}</div>`;
  }

  #draw(module: {ChartCanvas: typeof ChartCanvas}, hidden: boolean[]): void {
    const [box, scene] = [this.#box, this.#scene];
    if (!box || !scene.labels.length || !scene.series.length) return;
    this.#canvas ??= new module.ChartCanvas(box);
    const canvas = this.#canvas;
    const {locale, strings} = this.context;
    const plot = {canvas, scene, hidden, locale, unnamed: scene.look.yAxis || strings.value};
    this.#readout ??= new Readout(box.querySelector('.a2ui-layer')!, plot);
    this.#readout.plot = plot;
    if (canvas.show(scene, hidden)) this.#readout.show(this.#readout.point);
  }

  #goTo(trail: string[]): void {
    this.#trail = trail;
    this.#turnedOff.clear();
    this.#hideReadout();
  }

  readonly #onBox = (box: Element | undefined) => (this.#box = box as HTMLElement | undefined);

  /** A canvas cannot follow CSS variables, so probes with a transition tell when they change. */
  readonly #onColorChange = () => {
    if (this.#isRecoloring) return;
    this.#isRecoloring = true;
    requestAnimationFrame(() => {
      this.#isRecoloring = false;
      this.#canvas?.recolor();
    });
  };

  readonly #onPoint = ({offsetX, offsetY, currentTarget}: MouseEvent) => {
    const point = this.#canvas?.pointAt(offsetX, offsetY);
    if (!sameJson(point, this.#readout?.point)) this.#readout?.show(point);
    const isActive = point && (this.context.props.action || this.#scene.drillDowns[point.index]);
    (currentTarget as HTMLElement).style.cursor = isActive ? 'pointer' : '';
  };

  /** A finger leaves as soon as it has tapped, and its tooltip stays until the focus goes. */
  readonly #onLeave = ({pointerType}: PointerEvent) =>
    pointerType === 'touch' || this.#hideReadout();

  readonly #hideReadout = () => this.#readout?.show(undefined);

  readonly #onClick = (event: MouseEvent) => {
    this.#onPoint(event);
    if (this.#readout?.point) this.#choose(this.#readout.point);
  };

  readonly #onKey = (event: KeyboardEvent) => {
    const {key, altKey, ctrlKey, metaKey} = event;
    const point = this.#readout?.point;
    if (altKey || ctrlKey || metaKey) return;
    if (point && (key === 'Enter' || key === ' ')) this.#choose(point);
    else if (point && key === 'Escape') this.#hideReadout();
    else if (!this.#readout?.move(key)) return;
    event.preventDefault();
  };

  readonly #toggle = (index: number) => {
    const entry = this.#entries()[index]!;
    if (!this.#turnedOff.delete(entry)) this.#turnedOff.add(entry);
    this.context.refresh();
  };

  readonly #choose = ({index, series: at}: Point) => {
    const {labels, series, drillDowns} = this.#scene;
    const {name, values, origins, pointNames} = series[at]!;
    const label = labels[index]!;
    const details = {
      label: pointNames?.[index] || label,
      value: values[index],
      series: name,
      index: origins?.[index] ?? index,
    };
    this.context.act(this.context.props.action, details);
    if (!listIn(drillDowns[index]).length) return;
    this.#goTo([...this.#trail, label]);
    this.context.refresh();
  };

  readonly #back = ({currentTarget}: Event) => {
    this.#goTo(this.#trail.slice(0, -1));
    // The button is about to go, and would take the keyboard's focus with it.
    if (!this.#trail.length)
      ((currentTarget as Node).getRootNode() as ShadowRoot).querySelector('summary')?.focus();
    this.context.refresh();
  };
}

/**
 * @tag a2ui-chart
 * @csspart chart - The box around the canvas and the legend.
 * @csspart legend - The buttons that turn a series or a slice off and on.
 * @csspart tooltip - The values under the pointer, or those reached with the arrow keys.
 * @csspart back - The button that leaves a drill-down.
 * @csspart data - The numbers as a table.
 * @csspart title - The title, as on every extended component that has one.
 */
export default implement<typeof schema>({
  styles: wide + styles,
  fills: true,
  render: directive(ChartView),
});
