import {html} from 'lit';
import {implement} from '../shared/implement.js';
import type {props as schema} from './definition.js';
import fold from '../shared/fold.css?inline';

/**
 * @tag a2ui-collapsible
 * @csspart section - The native `<details>`.
 * @csspart title - Its title.
 */
export default implement<typeof schema>({
  styles: fold,
  fills: true,
  render: ({props: {title, open, child}, set, classes}) => {
    function onToggle({target}: Event) {
      const isOpen = (target as HTMLDetailsElement).open;
      if (isOpen !== open) set('open', isOpen);
    }
    return html`<details part="section" class="a2ui-fold ${classes('all')}" ?open=${open} @toggle=${onToggle}>
    <summary part="title">${title}</summary><div>${child}</div>
  </details>`;
  },
});
