import {define} from '../elements/registry.js';
import {A2uiSurface} from '../elements/surface.js';
import {A2uiView} from '../elements/view/view.js';

export {A2uiClient} from '../client/client.js';
export type {Strings} from '../elements/strings.js';
export {defaultTheme} from '../theme/default/index.js';
export type {ClassMap, Theme} from '../theme/theme.js';
export * from './shared/client-api.js';
export {A2uiSurface, A2uiView};

// The other elements are defined when they are first shown.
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
