import {isSafeColor} from '../../../common/css-values.js';

/** The values of `data-series`, which gives an element one of the theme's colours. */
export const THEME_COLORS = ['0', '1', '2', '3', '4', '5'];

/** Each further round of the palette is paler. After this many, the colours repeat. */
export const ROUNDS = 3;

/** The agent's colours, or else the theme's. */
export function paletteOf(colors: string[] = [], theme = THEME_COLORS): string[] {
  const given = colors.filter((color) => isSafeColor(color) && CSS.supports('color', color));
  return given.length ? given : theme;
}

export const shadeOf = (palette: string[], index: number) => ({
  color: palette[index % palette.length]!,
  opacity: 0.6 ** (Math.floor(index / palette.length) % ROUNDS),
});
