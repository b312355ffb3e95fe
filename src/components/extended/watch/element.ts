import {directive} from 'lit/async-directive.js';
import {html} from 'lit';
import {sameJson, toWire} from '../../../common/json.js';
import {isSubmitKey} from '../../../elements/rendering/submit-key.js';
import {implement} from '../shared/implement.js';
import {Widget} from '../shared/widget.js';
import type {props as schema} from './definition.js';

/** Watchers that change each other's values stop after this many runs in one task. */
const MAX_RUNS = 20;

type FieldEvent = 'onInput' | 'onSubmit' | 'onFocus' | 'onBlur';

class WatchView extends Widget<typeof schema> {
  #values: unknown[] | undefined;
  #runs = 0;
  /** Actions wait here while an earlier one is pending, so that none is lost. */
  readonly #due = new Set<number | FieldEvent>();

  protected view() {
    const {
      props: {child, watchers = []},
      edited,
      pending,
    } = this.context;
    const values = watchers.map(({value}) => toWire(value));
    // Only edits count: an agent that set off its own watcher would be talking to itself.
    if (this.#values?.length === values.length && edited)
      for (const [index, value] of values.entries())
        if (!sameJson(value, this.#values[index])) this.#due.add(index);
    this.#values = values;
    if (this.#due.size && !pending) this.context.afterRender(() => this.#runNext());
    return html`<div @input=${() => this.#note('onInput')} @focusin=${this.#onFocus} @focusout=${() => this.#note('onBlur')} @keydown=${this.#onKey}>${child}</div>`;
  }

  /** Some fields store their value on `change`, which follows `input`. */
  #note(event: FieldEvent): void {
    if (!this.context.props[event]) return;
    this.context.wait(
      new Promise((resolve) => setTimeout(resolve)).then(() => this.#due.add(event)),
    );
  }

  /** Focus that follows the agent's own change is no doing of the user's. */
  readonly #onFocus = () => navigator.userActivation?.isActive === false || this.#note('onFocus');

  /** On the way down, so that the field does not press a button as well. */
  readonly #onKey = {
    capture: true,
    handleEvent: (event: KeyboardEvent) => {
      if (!this.context.props.onSubmit || !isSubmitKey(event)) return;
      event.preventDefault();
      this.#note('onSubmit');
    },
  };

  #runNext(): void {
    const [next] = this.#due;
    if (next === undefined) return;
    this.#due.delete(next);
    if (!this.#runs++) setTimeout(() => (this.#runs = 0));
    if (this.#runs > MAX_RUNS)
      return this.context.report(
        'Watchers keep changing what they watch, and were stopped.',
        'LIMIT_EXCEEDED',
      );
    const {props} = this.context;
    (typeof next === 'string' ? props[next] : props.watchers?.[next]?.action)?.();
    this.context.refresh();
  }
}

/** @tag a2ui-watch */
export default implement<typeof schema>({
  fills: true,
  render: directive(WatchView),
});
