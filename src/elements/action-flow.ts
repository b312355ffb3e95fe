import {html, render} from 'lit';
import {isObject} from '../common/json.js';
import {problemFrom} from '../common/problems.js';
import type {Action, FollowUp} from '../model/definition.js';
import {Evaluation} from '../model/evaluate.js';
import type {Instance} from '../model/instance.js';
import {NOT_SENT} from '../model/surface.js';
import type {ComponentElement} from './component-element.js';
import styles from '../theme/default/dialog.css?inline';

interface Question {
  title: string;
  message?: string;
  variant?: string;
  confirmLabel?: string;
  cancelLabel?: string;
}

function ask(element: ComponentElement, question: Question): Promise<boolean> {
  const {theme, strings} = element.context;
  const root = element.renderRoot as ShadowRoot;
  root.adoptedStyleSheets = [
    ...new Set([...theme.with(styles, true).sheets, ...root.adoptedStyleSheets]),
  ];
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
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener('close', () => {
      dialog.remove();
      resolve(dialog.returnValue === 'confirm');
    });
  });
}

/** Runs an action that asks first or has follow-ups. `perform` runs the action proper. */
export async function runFlow(
  element: ComponentElement,
  instance: Instance,
  action: Action,
  perform: (action: Action) => unknown,
): Promise<void> {
  const {confirm, onSuccess, onError} = action;

  async function followUp({set, next}: FollowUp, placeholders: Map<unknown, unknown>) {
    for (const [binding, expression] of set) {
      const value = new Evaluation(instance).value(expression);
      const isPlaceholder = expression.kind === 'literal' && placeholders.has(value);
      instance.write(binding, isPlaceholder ? placeholders.get(value) : value);
    }
    if (next) await runFlow(element, instance, next, perform);
  }

  if (confirm) {
    const question = new Evaluation(instance).value(confirm);
    // A question that could not be read is still asked.
    const fallback = {title: element.context.strings.confirm};
    const asked = isObject(question) && question['title'] ? question : fallback;
    if (!(await ask(element, asked as unknown as Question))) return;
  }
  let result: unknown;
  try {
    result = await perform(action);
  } catch (fault) {
    if (!onError) throw fault;
    return followUp(
      onError,
      new Map([['$error.message', problemFrom(fault, 'EXECUTION_ERROR').message]]),
    );
  }
  if (onSuccess && result !== NOT_SENT) await followUp(onSuccess, new Map([['$result', result]]));
}
