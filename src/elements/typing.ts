import type {Surface} from '../model/surface.js';
import type {ChildElement} from './rendering/context.js';
import {focusedElement} from './rendering/focus.js';

const TEXT_ENTRY = 'textarea, input:not([type=checkbox], [type=radio], [type=file])';

/** Tells a surface which field the user is typing in, so that a filter does not take its row away. */
export function followTyping(element: HTMLElement & {surface: Surface | undefined}): void {
  let typed: Element | undefined;
  function onInput(event: Event): void {
    const [control] = event.composedPath();
    if (!(control instanceof Element) || !control.matches(TEXT_ENTRY)) return;
    typed = control;
    element.surface?.typingIn.set(
      (event.target as Element).closest<ChildElement>('[data-a2ui-id]')?.instance,
    );
  }
  function checkLeft(): void {
    if (!typed || focusedElement() === typed) return;
    typed = undefined;
    element.surface?.typingIn.set(undefined);
  }
  // On the way down, before the field stores the text.
  element.addEventListener('input', onInput, true);
  element.addEventListener('focusout', () => {
    if (!typed) return;
    const later = () => setTimeout(checkLeft);
    // A row that goes in mid-click would move the target from under the pointer.
    if (!document.documentElement.matches(':active')) later();
    else document.addEventListener('pointerup', later, {once: true, capture: true});
  });
}
