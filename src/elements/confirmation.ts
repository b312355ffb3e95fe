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
  readonly renderRoot: HTMLElement | DocumentFragment;
  adoptAllStyles(theme: ButtonHost['context']['theme']): void;
}

/** Asks in a dialog whether an action should go ahead. */
export function confirmWith(element: Asker, question: Question): Promise<boolean> {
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
    dialog.addEventListener('close', () => {
      render(nothing, dialog);
      dialog.remove();
      resolve(dialog.returnValue === 'confirm');
    });
  });
}
