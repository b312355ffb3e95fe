const MARGIN = 4;

export const popupOf = ({currentTarget}: Event) =>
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
export function onOpening(event: Event): void {
  const popup = popupOf(event);
  requestAnimationFrame(() => place(popup));
}
