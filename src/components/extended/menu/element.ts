import {html} from 'lit';
import {positionAfter} from '../../../elements/rendering/arrow-keys.js';
import {implement} from '../shared/implement.js';
import type {props as schema} from './definition.js';
import popup from '../shared/popup.css?inline';
import {onOpening, popupOf} from '../shared/popup.js';

function close(event: Event): void {
  const popup = popupOf(event);
  popup.hidePopover();
  (popup.previousElementSibling as HTMLElement).focus();
}

/**
 * @tag a2ui-menu
 * @csspart button - The button that opens it.
 * @csspart popup - The menu.
 * @csspart option - One of its lines.
 */
export default implement<typeof schema>({
  styles: popup,
  render: ({props: {label, options, action}, set, isReadOnly, classes}) => {
    function choose(event: Event, value: string) {
      close(event);
      set('value', value);
      action?.();
    }
    function onKey(event: KeyboardEvent) {
      const items = [...popupOf(event).children] as HTMLElement[];
      if (event.key === 'Tab') return close(event);
      items[
        positionAfter(event, items.indexOf(event.target as HTMLElement), items.length, true) ?? -1
      ]?.focus();
    }
    return html`<button part="button" class="a2ui-button ${classes('all <button')}" popovertarget="popup" aria-haspopup="menu" ?disabled=${isReadOnly('value')}>${label}</button>
    <div part="popup" id="popup" class="a2ui-popup" popover role="menu" aria-label=${label} @beforetoggle=${onOpening} @keydown=${onKey}>${options.map(
      (option) =>
        html`<button part="option" role="menuitem" tabindex="-1" @click=${(event: Event) => choose(event, option.value)}>${option.label}</button>`,
    )}</div>`;
  },
});
