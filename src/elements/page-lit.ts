// The chat and the inspector render with the view's own copy of lit-html. A second one would make a second
// Trusted Types policy of the same name, which a strict CSP refuses.
import type {html as litHtml} from 'lit';
import type {A2uiView} from './view/view.js';

/** Undefined until the main script has run. */
export const pageLit = () => (customElements.get('a2ui-view') as typeof A2uiView | undefined)?.lit;

export const html: typeof litHtml = (...template) => pageLit()!.html(...template);
