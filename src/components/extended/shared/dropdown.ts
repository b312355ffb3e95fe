const MARGIN = 4;

/**
 * Keeps an open popover under its field, or above it if there is more room, until it closes. It
 * looks in each frame, since no event tells of every scroll or layout that moves the field.
 */
export function dropFrom(field: Element, popup: HTMLElement): void {
  if (!popup.matches(':popover-open')) return;
  const {left, right, top, bottom, width} = field.getBoundingClientRect();
  const {style} = popup;
  const floor = visualViewport ? visualViewport.offsetTop + visualViewport.height : innerHeight;
  const [above, below] = [top - MARGIN * 2, floor - bottom - MARGIN * 2];
  const isAbove = below < Math.min(popup.scrollHeight, 340) && above > below;
  style.setProperty('--_field-width', `${width}px`);
  style.setProperty('--_room', `${isAbove ? above : below}px`);
  const start = field.matches(':dir(rtl)') ? right - popup.offsetWidth : left;
  const last = document.documentElement.clientWidth - popup.offsetWidth - MARGIN;
  style.left = `${Math.max(MARGIN, Math.min(start, last))}px`;
  style.top = `${isAbove ? top - popup.offsetHeight - MARGIN : bottom + MARGIN}px`;
  requestAnimationFrame(() => dropFrom(field, popup));
}
