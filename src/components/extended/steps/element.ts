import {html, nothing} from 'lit';
import {directive} from 'lit/async-directive.js';
import {createRef, ref} from 'lit/directives/ref.js';
import {implement} from '../shared/implement.js';
import {messagesOf} from '../shared/pieces.js';
import {Widget} from '../shared/widget.js';
import type {props as schema} from './definition.js';
import styles from './styles.css?inline';

class StepsView extends Widget<typeof schema> {
  readonly #box = createRef<HTMLElement>();
  /** Whether the latest click is the second of a double click. */
  #isRepeat = false;

  /** The place of a step counts the hidden ones too, so it stays the same when one comes or goes. */
  get #all() {
    return (this.context.props.steps ?? []).map((step, place) => ({...step, place}));
  }

  get #steps() {
    return this.#all.filter(({child}) => this.context.isVisible(child));
  }

  /** Among the visible steps. If the open one is hidden, the next takes over. */
  get #current(): number {
    const [steps, saved] = [this.#steps, Number(this.context.state.get('step')) || 0];
    const index = steps.findIndex(({place}) => place >= saved);
    return index < 0 ? steps.length - 1 : index;
  }

  protected view() {
    const {classes, strings, label} = this.context;
    const [steps, current] = [this.#steps, this.#current];
    if (!steps.length) return nothing;
    // Enter never finishes: that takes a press of the button.
    this.context.onEnter(() => current < steps.length - 1 && this.#next());
    const count = strings.stepOf(current + 1, steps.length);
    const open = steps[current]!;
    // All steps stay in the page, so that going back loses nothing.
    const panels = this.#all.map(
      ({title, child, place}) =>
        html`<div part="panel" class="a2ui-step-panel ${classes('panel')}" role="group" tabindex="-1" aria-label="${count}: ${title}" ?hidden=${place !== open.place}>${child}</div>`,
    );
    return html`<div class="a2ui-steps ${classes('all')}" ${ref(this.#box)}>
      <div class="a2ui-step-head" ?data-many=${steps.length > 4}>
        <ol part="steps" aria-label=${label || strings.steps}>${steps.map(({title}, index) => this.#marker(title, index))}</ol>
        <div class="a2ui-step-now" aria-hidden="true"><b>${open.title}</b><span>${count}</span></div>
      </div>
      ${panels}${this.#buttons()}${messagesOf(this.context)}
    </div>`;
  }

  #marker(title: string, index: number) {
    const {classes, icon, readonly, locale} = this.context;
    const current = this.#current;
    const stage = index < current ? 'done' : index === current ? 'current' : 'ahead';
    const content = html`<span class="a2ui-step-mark" aria-hidden="true">${stage === 'done' ? icon('check') : (index + 1).toLocaleString(locale)}</span><span class="a2ui-step-title">${title}</span>`;
    // Nothing can be filled in while it is read-only, so each step can then be looked at.
    const isOpen = stage === 'done' || (readonly && stage === 'ahead');
    return html`<li part="step ${stage}" class=${classes(`step ${stage}`)} data-stage=${stage} aria-current=${stage === 'current' ? 'step' : nothing}>
      ${isOpen ? html`<button type="button" @click=${() => this.#go(index)}>${content}</button>` : html`<div>${content}</div>`}
    </li>`;
  }

  #buttons() {
    const {button, strings, pending, props} = this.context;
    const current = this.#current;
    const back = {part: 'back', label: strings.back, onPress: () => this.#go(this.#current - 1)};
    const forward =
      current < this.#steps.length - 1
        ? {part: 'next', label: strings.next, onPress: () => this.#next()}
        : {
            part: 'finish',
            label: props.finishLabel || strings.finish,
            onPress: () => this.#finish(),
            pending,
          };
    return html`<div part="buttons" class="a2ui-step-buttons ${this.context.classes('buttons')}" @click=${this.#noteClick}>
      <div>${current ? button(back) : nothing}</div><div>${button({...forward, variant: 'primary'})}</div>
    </div>`;
  }

  readonly #noteClick = {
    capture: true,
    handleEvent: ({detail}: MouseEvent) => void (this.#isRepeat = detail > 1),
  };

  #next(): void {
    const current = this.#current;
    if (this.context.validate(this.#steps[current]!.child)) this.#go(current + 1);
  }

  #finish(): void {
    const {pending, validate, state, props} = this.context;
    // The last Next turns into this button under the pointer.
    if (pending || this.#isRepeat) return;
    const faulty = this.#steps.findIndex(({child}) => !validate(child));
    if (faulty < 0) props.finish?.();
    else state.set('step', this.#steps[faulty]!.place);
  }

  #go(index: number): void {
    const {pending, state, whenSettled} = this.context;
    if (pending) return;
    state.set('step', this.#steps[index]!.place);
    void whenSettled().then(() => {
      const box = this.#box.value;
      box
        ?.querySelector<HTMLElement>('.a2ui-step-panel:not([hidden])')
        ?.focus({preventScroll: true});
      box?.firstElementChild!.scrollIntoView({block: 'nearest'});
    });
  }
}

/**
 * @tag a2ui-steps
 * @csspart steps - The list of steps.
 * @csspart step - One of them.
 * @csspart done - A step before the one that shows.
 * @csspart current - The step that shows.
 * @csspart ahead - A step after it.
 * @csspart panel - A step's content.
 * @csspart buttons - The row of buttons.
 * @csspart back - The button to the step before.
 * @csspart next - The button to the next step.
 * @csspart finish - The button of the last step.
 */
export default implement<typeof schema>({styles, fills: true, render: directive(StepsView)});
