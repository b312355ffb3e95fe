import {html, nothing} from 'lit';

/** Strokes on a grid of 24. */
const PATHS = {
  send: 'M12 19V5M6 11l6-6 6 6',
  stop: 'M8 8h8v8H8z',
  down: 'M12 5v14M6 13l6 6 6-6',
  copy: 'M9 9h11v11H9zM5 15H4V4h11v1',
  check: 'M5 13l4 4L19 7',
  cross: 'M6 6l12 12M18 6L6 18',
  again: 'M19.5 13a7.6 7.6 0 1 1-1.7-5.8L20 9.5M20 4v5.5h-5.5',
  edit: 'M4 20l1-4.5L16 4.5 19.5 8l-11 11zM13.5 7l3.5 3.5',
  good: 'M4 11h4v9H4zM8 11l4-7q3 .5 2 5.5h6.5L18 20H8',
  bad: 'M4 13h4V4H4zM8 13l4 7q3-.5 2-5.5h6.5L18 4H8',
  plus: 'M12 5v14M5 12h14',
  file: 'M6 3h8l4 4v14H6zM13 3v5h5',
  list: 'M4 7h16M4 12h16M4 17h10',
  bin: 'M5 7h14M10 4h4M7 7l1 13h8l1-13',
  next: 'M9 6l6 6-6 6',
  busy: 'M20 12a8 8 0 1 1-8-8',
};

export type IconName = keyof typeof PATHS;

export const icon = (name: IconName) =>
  html`<svg viewBox="0 0 24 24" aria-hidden="true" data-icon=${name}><path d=${PATHS[name]}></path></svg>`;

/** @param isPressed Makes it a toggle. */
export const iconButton = (
  part: string,
  name: IconName,
  label: string,
  onClick: (event: MouseEvent) => unknown,
  isPressed?: boolean,
) =>
  html`<button type="button" class="a2ui-tool-button" part=${part} title=${label} aria-label=${label} aria-pressed=${isPressed ?? nothing} @click=${onClick}>${icon(name)}</button>`;

export const textButton = (part: string, label: string, onClick: () => unknown, variant = '') =>
  html`<button type="button" class="a2ui-button ${variant}" part=${part} @click=${onClick}>${label}</button>`;

/** Safari ends a composition before it tells of the Enter that did so, which only the key code gives away. */
export const isSubmitKey = ({key, shiftKey, isComposing, keyCode}: KeyboardEvent) =>
  key === 'Enter' && !shiftKey && !isComposing && keyCode !== 229;
