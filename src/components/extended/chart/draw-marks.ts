import type {Chart} from 'chart.js';
import {shortened, widthOf, type Ink} from './ink.js';
import type {Scene} from './scene.js';

const PADDING = 4;

/** Dashed lines across the plot. A label moves down until it is clear of those before it. */
export function drawMarks({ctx, chartArea, scales}: Chart, scene: Scene, ink: Ink): void {
  const {left, right, top, bottom} = chartArea;
  const height = ink.font.size + PADDING * 1.5;
  const taken: DOMRect[] = [];
  ctx.save();
  ctx.font = `${ink.font.size}px ${ink.font.family}`;
  ctx.textAlign = 'left';
  ctx.textBaseline = 'middle';
  ctx.strokeStyle = ink.text;
  ctx.lineWidth = 1;
  for (const {axis, at, label, text} of scene.marks) {
    const isUpright = (axis === 'x') !== scene.isHorizontal;
    const pixel = Math.round(scales[isUpright ? 'x' : 'y']!.getPixelForValue(at)) + 0.5;
    ctx.setLineDash([4, 4]);
    ctx.beginPath();
    ctx.moveTo(isUpright ? pixel : left, isUpright ? top : pixel);
    ctx.lineTo(isUpright ? pixel : right, isUpright ? bottom : pixel);
    ctx.stroke();

    const words = shortened(label || text, (right - left) * 0.6, ink);
    const width = widthOf(words, ink) + PADDING * 2;
    const box = isUpright
      ? new DOMRect(pixel + 2 + width > right ? pixel - width - 2 : pixel + 2, top, width, height)
      : new DOMRect(
          right - width,
          pixel - 2 < height ? pixel + 2 : pixel - height - 2,
          width,
          height,
        );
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
