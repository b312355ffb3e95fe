import type {Theme} from '../theme/theme.js';
import {utility} from '../theme/v0_8-utilities.js';

/**
 * There, an icon's padding lies outside its glyph, and themes give a Button's label its colour through the
 * paragraph that wraps all text. Here a label takes the Button's colour.
 */
const ADAPTATIONS =
  '.a2ui-icon{box-sizing:content-box}.a2ui-button>slot{--_color:currentColor;--_background-color:transparent}';

/** Makes a theme that was written for the official v0.8 renderer work, by styling its utility classes. */
export function fromV08Theme(theme: Theme): Theme {
  const wordsIn = (map: unknown) => JSON.stringify(map ?? {}).match(/[\w-]+/g) ?? [];
  const own = new Set(wordsIn(theme.components));
  // A component's classes come last, so that they beat those of its native element.
  const others = wordsIn([theme.elements, theme.markdown]).filter((word) => !own.has(word));
  const css = [...new Set(others), ...own]
    .flatMap((word) => utility(word) ?? [])
    .sort((a, b) => a.rank - b.rank)
    .map((rule) => rule.css)
    .join('');
  return {...theme, styles: [ADAPTATIONS + css, theme.styles ?? []].flat()};
}
