import type {BarElement, Chart} from 'chart.js';
import {shortened, widthOf, type Ink} from './ink.js';
import type {Scene} from './scene.js';

const PADDING = 4;

const labelHeight = ({font}: Ink) => font.size + PADDING * 1.5;

const standsUpright = ({axis}: Scene['marks'][number], {isHorizontal}: Scene) =>
  (axis === 'x') !== isHorizontal;

/** The labels of upright marks stand above the plot, where they hide nothing. */
export const roomAboveFor = (scene: Scene, ink: Ink) =>
  scene.marks.some((mark) => standsUpright(mark, scene)) ? labelHeight(ink) : 0;

/** Whether a bar, or the line from a point to the next, may pass under the box once it has stopped moving. */
const hidesData = (chart: Chart, box: DOMRect) =>
  chart.getSortedVisibleDatasetMetas().some(({data}) => {
    const shapes = (data as BarElement[]).map((each) => each.getProps(['x', 'y', 'base'], true));
    return shapes.some(({x, y, base}, index) => {
      const end = base === undefined ? (shapes[index + 1] ?? {x, y}) : {x, y: base};
      const [xs, ys] = [[x, end.x].map(Number), [y, end.y].map(Number)];
      const isAcross = Math.min(...xs) < box.right && box.left < Math.max(...xs);
      return isAcross && Math.min(...ys) < box.bottom && box.top < Math.max(...ys);
    });
  });

/** Dashed lines across the plot. A label moves down until it is clear of those before it. */
export function drawMarks(chart: Chart, scene: Scene, ink: Ink): void {
  const {ctx, chartArea, scales} = chart;
  const {left, right, top, bottom} = chartArea;
  const height = labelHeight(ink);
  const taken: DOMRect[] = [];
  ctx.save();
  ctx.font = `${ink.font.size}px ${ink.font.family}`;
  ctx.textAlign = 'left';
  ctx.textBaseline = 'middle';
  ctx.strokeStyle = ink.text;
  ctx.lineWidth = 1;
  for (const mark of scene.marks) {
    const {at, label, text} = mark;
    const isUpright = standsUpright(mark, scene);
    const pixel = Math.round(scales[isUpright ? 'x' : 'y']!.getPixelForValue(at)) + 0.5;
    ctx.setLineDash([4, 4]);
    ctx.beginPath();
    ctx.moveTo(isUpright ? pixel : left, isUpright ? top : pixel);
    ctx.lineTo(isUpright ? pixel : right, isUpright ? bottom : pixel);
    ctx.stroke();

    const words = shortened(label || text, (right - left) * 0.6, ink);
    const width = widthOf(words, ink) + PADDING * 2;
    const beside = (x: number) =>
      new DOMRect(x, pixel - 2 < height ? pixel + 2 : pixel - height - 2, width, height);
    const middle = Math.max(left, Math.min(pixel - width / 2, right - width));
    const ends = [beside(right - width), beside(left)];
    const box = isUpright
      ? new DOMRect(middle, top - height, width, height)
      : (ends.find((each) => !hidesData(chart, each)) ?? ends[0]!);
    const meets = (other: DOMRect) =>
      other.left < box.right && box.left < other.right && Math.abs(other.y - box.y) < height;
    while (taken.some(meets)) box.y += height + 2;
    taken.push(box);
    ctx.fillStyle = ink.ground;
    ctx.beginPath();
    ctx.roundRect(box.x, box.y, width, height, PADDING);
    ctx.fill();
    ctx.fillStyle = ink.text;
    ctx.fillText(words, box.x + PADDING, box.y + height / 2);
  }
  ctx.restore();
}
