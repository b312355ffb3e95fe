// Both axes are linear scales of Chart.js. Labels that are names stand at 0, 1, 2 and so on.
import type {Scale, Tick} from 'chart.js';
import {shortened, widthOf, type Ink} from './ink.js';
import type {Scene} from './scene.js';

/** A line or a run of dates may leave out labels, which the reader can infer. Up to this many are tried whole. */
const FEW_LABELS = 16;
const MAX_NAMED = 200;

interface Names {
  ticks: Tick[];
  rotation: number;
}

/** In one or two lines, or undefined if it needs more. */
function wrapped(text: string, width: number, ink: Ink): string[] | undefined {
  const lines: string[] = [];
  for (const word of text.split(' ', 20)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length && widthOf(longer, ink) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines.length <= 2 && lines.every((line) => widthOf(line, ink) <= width)
    ? lines
    : undefined;
}

/** If one date takes two lines, all do, and break after the same word. */
function brokenAlike(labels: string[][]): string[][] {
  const count = labels.find((lines) => lines.length > 1)?.[0]!.split(' ').length;
  return labels.map((lines) => {
    const words = lines[0]!.split(' ');
    return count && lines.length === 1 && words.length > count
      ? [words.slice(0, count).join(' '), words.slice(count).join(' ')]
      : lines;
  });
}

/** The labels that are at least so far apart. */
function spacedOut({order, places}: Scene, distance: number): number[] {
  let next = -Infinity;
  return order.filter((index) => {
    if (places[index]! < next) return false;
    next = places[index]! + distance;
    return true;
  });
}

/** Names every bar if there is any way to: upright, in two lines, or turned. */
function namesOn(axis: Scale, scene: Scene, ink: Ink): Names {
  const {order, places, gap, shortText, isHorizontal, type, scale} = scene;
  const {size} = ink.font;
  const length = isHorizontal ? axis.maxHeight : axis.maxWidth;
  const perUnit = length / (axis.max - axis.min);
  const slot = gap * perUnit;
  const named = (indexes: number[], text: (index: number) => string | string[], rotation = 0) => ({
    ticks: indexes.map((index) => ({value: places[index]!, label: text(index)})),
    rotation,
  });
  const cutTo = (width: number) => (index: number) => shortened(shortText(index), width, ink);
  if (isHorizontal) {
    const room = axis.chart.width * 0.36;
    return named(
      spacedOut(scene, size / perUnit),
      (index) => (slot > size * 2.6 && wrapped(shortText(index), room, ink)) || cutTo(room)(index),
    );
  }

  const wantsAll = order.length <= (type === 'bar' && !scale ? MAX_NAMED : FEW_LABELS);
  if (wantsAll) {
    const room = Math.min(slot, length / 2) - size / 3;
    const lines = places.map((_, index) => wrapped(shortText(index), room, ink));
    if (lines.every((each) => !!each)) {
      const shown = scale ? brokenAlike(lines) : lines;
      return named(order, (index) => shown[index]!);
    }
    if (slot >= size * 0.9 && (type === 'bar' || !scale))
      return named(order, cutTo(axis.chart.height * 0.3), slot >= size * 1.5 ? 45 : 90);
  }
  const text = cutTo(Math.max(length / 3, size * 11));
  const samples = [0, 0.3, 0.6, 1].map((share) => order[Math.floor(share * (order.length - 1))]!);
  const widest = Math.max(...samples.map((index) => widthOf(text(index), ink)));
  return named(spacedOut(scene, (widest + size * 2) / perUnit), text);
}

function common(title: string | undefined, {text: color, grid, font}: Ink, hasGrid: boolean) {
  return {
    type: 'linear',
    offset: false,
    title: {display: !!title, text: title, color, font},
    ticks: {color, font, padding: 8},
    grid: {display: hasGrid, color: grid, drawTicks: false, offset: false},
    border: {display: false},
  };
}

function labelAxis(scene: Scene, ink: Ink) {
  const {type, scale, places, order, gap, marks, look, isHorizontal} = scene;
  const axis = common(look.xAxis, ink, type === 'scatter');
  const marked = marks.filter((mark) => mark.axis === 'x').map(({at}) => at);
  const ends = [places[order[0]!]!, places[order.at(-1)!]!, ...marked];
  const [least, most] = [Math.min(...ends), Math.max(...ends)];
  const isLoose = type === 'bar' || least === most || (type === 'scatter' && !scale);
  const margin = isLoose ? (gap || 1) / 2 : 0;
  const range = {min: least - margin, max: most + margin};
  const stacked = look.stacked && type === 'bar';

  if (scale?.kind === 'number' && type !== 'bar' && least < most) {
    const ticks = {
      ...axis.ticks,
      maxRotation: 0,
      autoSkipPadding: 16,
      includeBounds: false,
      precision: places.every(Number.isInteger) ? 0 : undefined,
      callback: (value: number) => scale.shortText(String(value)),
    };
    const loose = {suggestedMin: least, suggestedMax: most, grace: '3%'};
    return {...axis, ...(type === 'scatter' ? loose : range), beginAtZero: false, ticks};
  }
  let names: Names;
  return {
    ...axis,
    ...range,
    stacked,
    reverse: isHorizontal,
    ticks: {
      ...axis.ticks,
      autoSkip: false,
      callback: (_: number, index: number) => names.ticks[index]!.label,
    },
    afterBuildTicks(built: Scale) {
      names = namesOn(built, scene, ink);
      built.ticks = names.ticks.map(({value}) => ({value}));
    },
    afterCalculateLabelRotation: (built: Scale) => (built.labelRotation = names.rotation),
  };
}

function valueAxis({type, look, marks, series, valueText, isHorizontal}: Scene, ink: Ink) {
  const axis = common(look.yAxis, ink, true);
  const marked = marks.filter((mark) => mark.axis === 'y').map(({at}) => at);
  const isWhole =
    look.format === 'integer' ||
    (look.format !== 'percent' &&
      series.every(({values}) => values.every((value) => Number.isInteger(value ?? 0))));
  return {
    ...axis,
    stacked: look.stacked && type !== 'scatter',
    beginAtZero: type === 'bar' || type === 'area',
    ...(marked.length && {suggestedMin: Math.min(...marked), suggestedMax: Math.max(...marked)}),
    ticks: {
      ...axis.ticks,
      maxTicksLimit: 6,
      maxRotation: 0,
      autoSkipPadding: isHorizontal ? 12 : 3,
      precision: isWhole ? 0 : undefined,
      callback: (value: number, _: number, ticks: Tick[]) =>
        valueText.tick(
          value,
          ticks.map((tick) => tick.value),
        ),
    },
  };
}

export function axesOf(scene: Scene, ink: Ink) {
  if (scene.isRound) return {};
  const [labels, values] = [labelAxis(scene, ink), valueAxis(scene, ink)];
  return scene.isHorizontal ? {x: values, y: labels} : {x: labels, y: values};
}
