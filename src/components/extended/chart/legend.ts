import {html, nothing} from 'lit';
import {styled} from '../shared/pieces.js';
import {paletteOf, shadeOf, THEME_COLORS} from './palette.js';
import type {Scene} from './scene.js';

const MAX_ENTRIES = 100;

export function swatch({look}: Scene, index: number) {
  const palette = paletteOf(look.colors);
  const {color, opacity} = shadeOf(palette, index);
  const isThemed = palette === THEME_COLORS;
  return html`<span class="a2ui-swatch" data-series=${isThemed ? color : nothing} ${styled({color: isThemed ? '' : color, opacity: String(opacity)})}></span>`;
}

/** Buttons that turn a series, or a slice, off and on. */
export function legend(
  scene: Scene,
  hidden: boolean[],
  toggle: (index: number) => void,
  value: string,
) {
  const {isRound, series, labelText} = scene;
  if (!isRound && series.length < 2) return nothing;
  const entry = (isHidden: boolean, index: number) =>
    html`<button aria-pressed=${!isHidden} @click=${() => toggle(index)}>${swatch(scene, index)}<span>${isRound ? labelText(index) : series[index]!.name || `${value} ${index + 1}`}</span></button>`;
  return html`<div part="legend" class="a2ui-legend">${hidden.slice(0, MAX_ENTRIES).map(entry)}</div>`;
}
