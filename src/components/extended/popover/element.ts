import {html} from 'lit';
import {implement} from '../shared/implement.js';
import type {props as schema} from './definition.js';
import popup from '../shared/popup.css?inline';
import {onOpening, popupOf} from '../shared/popup.js';

const showing = (isShown: boolean) => (event: Event) => popupOf(event).togglePopover(isShown);

/**
 * @tag a2ui-popover
 * @csspart button - What opens it.
 * @csspart popup - The box with the content.
 */
export default implement<typeof schema>({
  styles: popup,
  render: ({props: {text, content, variant}, classes}) =>
    variant === 'click'
      ? html`<button part="button" class="a2ui-button ${classes('all <button')}" popovertarget="popup">${text}</button>
      <div part="popup" id="popup" class="a2ui-popup" popover @beforetoggle=${onOpening}>${content}</div>`
      : html`<span @pointerenter=${showing(true)} @pointerleave=${showing(false)} @focusin=${showing(true)} @focusout=${showing(false)} @click=${showing(true)}>
      <button part="button" class="a2ui-term ${classes('all')}" aria-describedby="popup">${text}</button>
      <div part="popup" id="popup" class="a2ui-popup" popover role="tooltip" @beforetoggle=${onOpening}>${content}</div>
    </span>`,
});
