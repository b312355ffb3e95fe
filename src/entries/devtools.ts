import {A2uiInspector} from '../devtools/inspector/inspector.js';

export {observe, type ClientEvent} from '../devtools/observe.js';
export {Recorder, replay, type Recording} from '../devtools/recording.js';
export {A2uiInspector};

if (typeof document !== 'undefined' && !customElements.get('a2ui-inspector')) {
  customElements.define('a2ui-inspector', A2uiInspector);
}

declare global {
  interface HTMLElementTagNameMap {
    'a2ui-inspector': A2uiInspector;
  }
}
