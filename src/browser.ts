// The entry of `dist/a2ui.js`, which leaves every optional part to load on demand.
import {define} from './elements/registry.js';
import {A2uiSurface} from './elements/surface.js';
import {A2uiView} from './elements/view.js';

export * from './api.js';
export {A2uiSurface, A2uiView};
export type {Strings} from './elements/strings.js';
export {defaultTheme} from './theme/default/index.js';
export type {ClassMap, Theme} from './theme/theme.js';

if (typeof document !== 'undefined') {
  define('a2ui-surface', A2uiSurface);
  define('a2ui-view', A2uiView);
}

declare global {
  interface HTMLElementTagNameMap {
    'a2ui-view': A2uiView;
    'a2ui-surface': A2uiSurface;
  }
}
