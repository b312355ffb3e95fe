import {html, render} from 'lit';
import type {ComponentElement} from './component-element.js';
import {showModal} from './rendering/show-modal.js';

export interface Question {
  title: string;
  message?: string;
  variant?: string;
  confirmLabel?: string;
  cancelLabel?: string;
}

/** Asks in a dialog whether an action should go ahead. */
export function confirmWith(element: ComponentElement, question: Question): Promise<boolean> {
  const {theme, strings} = element.context;
  element.adoptAllStyles(theme);
  const dialog = element.renderRoot.appendChild(document.createElement('dialog'));
  const choice = (value: string, variant: string, label: string) =>
    html`<button part=${value} class=${theme.classes('Button', `all ${variant} <button`)} value=${value}>${label}</button>`;
  Object.assign(dialog, {part: 'confirmation', role: 'alertdialog', ariaLabel: question.title});
  dialog.className = theme.classes('Modal', 'backdrop');
  dialog.setAttribute('aria-describedby', 'question');
  // Cancel comes first, so that it has focus and a second press of Enter does no harm.
  render(
    html`<form method="dialog" class="a2ui-confirm" data-variant=${question.variant ?? ''}>
      <h3>${question.title}</h3>
      <p id="question">${question.message}</p>
      ${choice('cancel', 'default', question.cancelLabel || strings.cancel)}${choice('confirm', 'primary', question.confirmLabel || strings.confirm)}
    </form>`,
    dialog,
  );
  // A Modal around this button must not take the click for one on its trigger.
  dialog.addEventListener('click', (event) => event.stopPropagation());
  showModal(dialog);
  return new Promise((resolve) => {
    dialog.addEventListener('close', () => {
      dialog.remove();
      resolve(dialog.returnValue === 'confirm');
    });
  });
}
