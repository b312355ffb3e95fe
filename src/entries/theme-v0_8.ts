import type {Theme} from '../theme/theme.js';
import {utility} from '../theme/v0_8-utilities.js';

/** Makes a theme that was written for the official v0.8 renderer work, by styling its utility classes. */
export function fromV08Theme(theme: Theme): Theme {
  const words = JSON.stringify([theme.components, theme.elements, theme.markdown]).match(/[\w-]+/g);
  const css = [...new Set(words)]
    .flatMap((word) => utility(word) ?? [])
    .sort((a, b) => a.rank - b.rank)
    .map((rule) => rule.css)
    .join('');
  return {...theme, styles: [css, theme.styles ?? []].flat()};
}
