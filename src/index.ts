import {define, defineComponentElements} from './elements/registry.js';
import {A2uiSurface} from './elements/surface.js';
import {A2uiView} from './elements/view.js';

export * from './core.js';
export {A2uiSurface, A2uiView};
export type {Strings} from './elements/strings.js';
export {defaultTheme} from './theme/default/index.js';
export type {ClassMap, Theme} from './theme/theme.js';

if (typeof document !== 'undefined') {
  defineComponentElements();
  define('a2ui-surface', A2uiSurface);
  define('a2ui-view', A2uiView);
}

declare global {
  interface HTMLElementTagNameMap {
    'a2ui-view': A2uiView;
    'a2ui-surface': A2uiSurface;
  }
}
