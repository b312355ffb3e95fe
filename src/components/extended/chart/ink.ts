// The theme as a canvas can use it.
import {paletteOf, ROUNDS, shadeOf} from './palette.js';

export interface Ink {
  text: string;
  grid: string;
  ground: string;
  font: {family: string; size: number};
  series(index: number, opacity?: number): string;
}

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

/** @param box Holds the probes, which are elements in the theme's colours. */
export function inkOf(box: HTMLElement, colors: string[] | undefined): Ink {
  const probe = (selector: string) =>
    [...box.querySelectorAll(selector)].map((each) => getComputedStyle(each).color);
  const [text = '', grid = '', ground = ''] = probe('[data-role]').map((each) => toRgba(each));
  const palette = paletteOf(colors, probe('i[data-series]'));
  const {fontFamily, fontSize} = getComputedStyle(box);
  const known = new Map<string, string>();
  function series(index: number, share = 1): string {
    const key = `${index % (palette.length * ROUNDS)} ${share}`;
    const {color, opacity} = shadeOf(palette, index);
    if (!known.has(key)) known.set(key, toRgba(color, opacity * share));
    return known.get(key)!;
  }
  const size = Math.round(parseFloat(fontSize) * 0.75) || 12;
  return {text, grid, ground, font: {family: fontFamily, size}, series};
}

/** Measures with the chart's font. */
export function widthOf(text: string, {font}: Ink): number {
  pixel!.font = `${font.size}px ${font.family}`;
  return pixel!.measureText(text).width;
}

/** Cut to a width, with an ellipsis. */
export function shortened(text: string, width: number, ink: Ink): string {
  if (widthOf(text, ink) <= width) return text;
  const letters = [...text.slice(0, 100)];
  while (letters.length > 1 && widthOf(`${letters.join('')}…`, ink) > width) letters.pop();
  return `${letters.join('').trimEnd()}…`;
}
