import {html, nothing, render} from 'lit';
import {buttonIn, type ButtonHost} from './inner-button.js';
import {tabStops} from './rendering/focus.js';
import {showModal} from './rendering/show-modal.js';

export interface Question {
  title: string;
  message?: string;
  variant?: string;
  confirmLabel?: string;
  cancelLabel?: string;
}

/** The element whose action asks. */
export interface Asker extends ButtonHost {
  /** Set while it asks. It calls this after each rendering, and when it has left the page. */
  onChange: (() => void) | undefined;
  readonly renderRoot: HTMLElement | DocumentFragment;
  adoptAllStyles(theme: ButtonHost['context']['theme']): void;
}

/**
 * Asks in a dialog whether an action should go ahead.
 *
 * @param isMoot Once this holds, the dialog closes, and the user is told that nothing was done.
 */
export function confirmWith(
  element: Asker,
  question: Question,
  isMoot: () => boolean,
): Promise<boolean> {
  const {theme, strings} = element.context;
  element.adoptAllStyles(theme);
  const dialog = element.renderRoot.appendChild(document.createElement('dialog'));
  const choice = (part: string, variant: 'default' | 'primary', label: string) =>
    buttonIn(element, {part, variant, label, onPress: () => dialog.close(part)});
  Object.assign(dialog, {part: 'confirmation', role: 'alertdialog', ariaLabel: question.title});
  dialog.className = theme.classes('Modal', 'backdrop');
  dialog.setAttribute('aria-describedby', 'question');
  // Cancel comes first, so that it has focus and a second press of Enter does no harm.
  render(
    html`<form class="a2ui-confirm" data-variant=${question.variant ?? ''}>
      <h3>${question.title}</h3>
      <p id="question">${question.message}</p>
      ${choice('cancel', 'default', question.cancelLabel || strings.cancel)}${choice('confirm', 'primary', question.confirmLabel || strings.confirm)}
    </form>`,
    dialog,
  );
  const form = dialog.querySelector('form')!;
  // A Modal around this button must not take the click for one on its trigger.
  dialog.addEventListener('click', (event) => event.stopPropagation());
  showModal(dialog);
  // A framework draws the host's own buttons later, so the dialog found none to focus.
  void element.instance.surface.host.work
    .whenIdle()
    .then(() =>
      requestAnimationFrame(() => dialog.matches(':focus') && tabStops(form)[0]?.focus()),
    );
  return new Promise((resolve) => {
    function end(wasAnswered: boolean): void {
      if (element.onChange !== onChange) return;
      element.onChange = undefined;
      const isAgreed = wasAnswered && dialog.returnValue === 'confirm';
      const isWithdrawn = !wasAnswered || (isAgreed && isMoot());
      dialog.close();
      render(nothing, dialog);
      dialog.remove();
      if (isWithdrawn) element.context.notify(strings.withdrawn!);
      resolve(isAgreed && !isWithdrawn);
    }
    function onChange(): void {
      // An answer is on its way once the dialog has closed.
      if (!dialog.open) return;
      if (!element.isConnected || isMoot()) return end(false);
      if (dialog.matches(':modal')) return;
      // Without `moveBefore`, a dialog whose row has moved is no longer modal.
      dialog.removeAttribute('open');
      showModal(dialog);
    }
    element.onChange = onChange;
    dialog.addEventListener('close', () => end(true));
  });
}
