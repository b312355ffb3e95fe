import {installElements} from '../../elements/install.js';
import {A2uiSurface} from '../../elements/surface.js';
import {A2uiView} from '../../elements/view/view.js';

export type {Strings} from '../../elements/strings.js';
export {defaultTheme} from '../../theme/default/index.js';
export type {ClassMap, Theme} from '../../theme/theme.js';
export * from './client-api.js';
export {A2uiSurface, A2uiView};

// A view in the page starts at once, so an entry imports this after the parts of its build.
installElements();

declare global {
  interface HTMLElementTagNameMap {
    'a2ui-view': A2uiView;
    'a2ui-surface': A2uiSurface;
  }
}
