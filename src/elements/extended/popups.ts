import styles from '../../theme/extended/popups.css?inline';
import {html} from 'lit';
import {positionAfter} from '../rendering/arrow-keys.js';
import {compact} from './widget.js';

const MARGIN = 4;

const popupOf = ({currentTarget}: Event) =>
  ((currentTarget as Node).getRootNode() as ShadowRoot).getElementById('popup')!;

/** Puts a popup that has opened below its button, or above if there is no room, and within the viewport. */
function place(popup: HTMLElement): void {
  if (!popup.matches(':popover-open')) return;
  const {left, top, bottom} = popup.previousElementSibling!.getBoundingClientRect();
  const {offsetWidth, offsetHeight} = popup;
  const {clientWidth, clientHeight} = document.documentElement;
  const isAbove = bottom + MARGIN + offsetHeight > clientHeight && top > offsetHeight;
  const x = Math.max(MARGIN, Math.min(left, clientWidth - offsetWidth - MARGIN));
  popup.style.left = `${x + scrollX}px`;
  popup.style.top = `${(isAbove ? top - offsetHeight - MARGIN : bottom + MARGIN) + scrollY}px`;
  popup.querySelector('button')?.focus({preventScroll: true});
}

/** It is placed before the frame in which it first shows. */
function onOpening(event: Event): void {
  const popup = popupOf(event);
  requestAnimationFrame(() => place(popup));
}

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
export const Menu = compact<'Menu'>(
  styles,
  ({props: {label, options, action}, set, isReadOnly, classes}) => {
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
);

const showing = (isShown: boolean) => (event: Event) => popupOf(event).togglePopover(isShown);

/**
 * @tag a2ui-popover
 * @csspart button - What opens it.
 * @csspart popup - The box with the content.
 */
export const Popover = compact<'Popover'>(styles, ({props: {text, content, variant}, classes}) =>
  variant === 'click'
    ? html`<button part="button" class="a2ui-button ${classes('all <button')}" popovertarget="popup">${text}</button>
      <div part="popup" id="popup" class="a2ui-popup" popover @beforetoggle=${onOpening}>${content}</div>`
    : html`<span @pointerenter=${showing(true)} @pointerleave=${showing(false)} @focusin=${showing(true)} @focusout=${showing(false)} @click=${showing(true)}>
      <button part="button" class="a2ui-term ${classes('all')}" aria-describedby="popup">${text}</button>
      <div part="popup" id="popup" class="a2ui-popup" popover role="tooltip" @beforetoggle=${onOpening}>${content}</div>
    </span>`,
);
