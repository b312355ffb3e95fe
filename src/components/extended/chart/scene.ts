// What a chart shows, worked out from its properties with no DOM and no library.
import type {output} from 'zod/mini';
import {isBlank, toText} from '../../../common/coerce.js';
import {quote} from '../../../common/errors.js';
import {amountIn} from '../shared/pieces.js';
import type {ChartData} from './chart-data.js';
import type {props as schema} from './definition.js';
import {isYear, scaleOf, type LabelScale} from './label-scale.js';
import {valueText, type ValueText} from './value-text.js';

/** The properties that the picture depends on, beside its data. */
export type Look = Pick<
  output<typeof schema>,
  'chartType' | 'x' | 'format' | 'horizontal' | 'marks' | 'stacked' | 'xAxis' | 'yAxis' | 'colors'
>;

export interface Mark {
  axis: 'x' | 'y';
  /** A value, or a place among the labels. */
  at: number;
  label: string;
  /** `at`, as the user reads it. */
  text: string;
}

export interface Scene extends ChartData {
  look: Look;
  type: Look['chartType'];
  isRound: boolean;
  isHorizontal: boolean;
  /** Set if the labels stand in proportion to their values. */
  scale: LabelScale | undefined;
  /** By label: where it stands on its axis. */
  places: number[];
  /** The labels' indexes, along that axis. */
  order: number[];
  /** The least distance between two places. */
  gap: number;
  marks: Mark[];
  labelText(index: number): string;
  shortText(index: number): string;
  valueText: ValueText;
  warnings: string[];
}

/** Bars that would be thinner than one part in so many of the axis stand side by side instead. */
const MAX_BAR_SLOTS = 120;
const MAX_MARKS = 20;

function spacingOf(places: number[]) {
  const order = places.map((_, index) => index).sort((a, b) => places[a]! - places[b]!);
  let gap = order.length > 1 ? Infinity : 1;
  for (let at = 1; at < order.length; at++)
    gap = Math.min(gap, places[order[at]!]! - places[order[at - 1]!]!);
  return {places, order, gap};
}

/** Bars in an order of their own, as in a ranking, keep it. And no bar may cover another. */
function suitsBars({places, order, gap}: ReturnType<typeof spacingOf>): boolean {
  const last = order.length - 1;
  const isInOrder = order.every((index, at) => index === (order[0] ? last - at : at));
  const span = places[order[last]!]! - places[order[0]!]!;
  return isInOrder && gap > 0 && span / gap <= Math.max(MAX_BAR_SLOTS, order.length * 4);
}

/** Numbers that count up and start over, as weeks do at New Year, are in their true order already. */
function startsOver(places: number[]): boolean {
  const steps = places.slice(1).map((place, index) => place - places[index]!);
  const rises = steps.filter((step) => step === 1).length;
  return (
    rises < steps.length &&
    rises > steps.length / 2 &&
    steps.every((step) => step === 1 || step < 0)
  );
}

/** A number is a value, unless it fits among the labels and would be lost among the values. */
function meansLabel(at: number, {scale, places, order, labels, series}: Scene): boolean {
  const isAmongLabels =
    scale?.kind === 'number'
      ? at >= places[order[0]!]! && at <= places[order.at(-1)!]!
      : isYear(at) && labels.includes(String(at));
  const some = (test: (size: number) => boolean) =>
    series.some(({values}) => values.some((value) => value !== null && test(Math.abs(value))));
  const size = Math.abs(at);
  const isLost = some((each) => each > size * 20) || !some((each) => each > size / 2);
  return isAmongLabels && at !== 0 && (isLost || isYear(at));
}

function placeMark(
  {at, label = '', axis}: NonNullable<Look['marks']>[number],
  scene: Scene,
): Mark | undefined {
  const [written, value] = [toText(at), amountIn(at)];
  const index = scene.labels.indexOf(written);
  const isOnX = axis
    ? axis === 'x'
    : Number.isNaN(value) || (typeof at === 'string' && index >= 0) || meansLabel(value, scene);
  if (!isOnX)
    return Number.isNaN(value)
      ? undefined
      : {axis: 'y', at: value, label, text: scene.valueText.full(value)};
  const place = scene.places[index] ?? scene.scale?.placeOf(written) ?? NaN;
  if (Number.isNaN(place)) return undefined;
  return {axis: 'x', at: place, label, text: scene.scale?.text(written) ?? written};
}

export function sceneOf(data: ChartData, look: Look, locale: string | undefined): Scene {
  const {labels, series} = data;
  const warnings: string[] = [];
  const warn = (message: string) => void warnings.push(message);
  const {unread} = series.find((each) => each.unread !== undefined) ?? {};
  if (unread !== undefined) warn(`${quote(unread)} is not a number, and shows as a gap.`);

  let type = look.chartType;
  const isPie = () => type === 'pie' || type === 'donut';
  if (isPie() && series.some(({values}) => values.some((value) => value! < 0))) {
    warn(`A ${type} cannot show a negative value, so this chart shows as bars.`);
    type = 'bar';
  }
  const [isRound, isHorizontal] = [isPie(), type === 'bar' && look.horizontal];

  const read = scaleOf(labels, look.x ?? '', locale);
  const spacing = read && !isRound && !isHorizontal && spacingOf(labels.map(read.placeOf));
  const isToScale =
    spacing &&
    (type === 'bar'
      ? suitsBars(spacing)
      : type === 'scatter' || read.kind === 'time' || !startsOver(spacing.places));
  // Numbers that only name their bars or slices stay as they were written.
  const texts = isToScale || read?.kind === 'time' ? read : undefined;
  const areYears = series.every(
    ({name, values}) =>
      /year/i.test(name || (look.yAxis ?? '')) &&
      values.every((value) => value === null || isYear(value)),
  );
  const scene: Scene = {
    ...data,
    ...(isToScale ? spacing : spacingOf(labels.map((_, index) => index))),
    look,
    type,
    isRound,
    isHorizontal,
    scale: isToScale ? read : undefined,
    marks: [],
    labelText: (index) => texts?.text(labels[index]!) ?? labels[index]!,
    shortText: (index) => texts?.shortText(labels[index]!) ?? labels[index]!,
    valueText: valueText(look.format, areYears, {locale, warn}),
    warnings,
  };
  const marks = look.marks?.filter((mark) => !isBlank(mark?.at)) ?? [];
  if (marks.length > MAX_MARKS) warn(`Only the first ${MAX_MARKS} marks show.`);
  for (const given of labels.length ? marks.slice(0, MAX_MARKS) : []) {
    const mark = !isRound && placeMark(given, scene);
    if (mark) scene.marks.push(mark);
    else warn(`The mark at ${quote(given.at)} has no place on this chart, and is left out.`);
  }
  return scene;
}
