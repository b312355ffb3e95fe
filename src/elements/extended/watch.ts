import {html} from 'lit';
import {sameJson, toWire} from '../../common/json.js';
import {CodedError} from '../../common/errors.js';
import {stateful, Widget} from './widget.js';

/** Watchers that change each other's values stop after this many runs in one task. */
const MAX_RUNS = 20;

class WatchView extends Widget<'Watch'> {
  #values: unknown[] | undefined;
  #runs = 0;
  /** Actions wait here while an earlier one is pending, so that none is lost. */
  readonly #due = new Set<number | 'input'>();

  protected view() {
    const {
      props: {child, watchers = []},
      instance,
      pending,
    } = this.context;
    const values = watchers.map(({value}) => toWire(value));
    // Only edits count: an agent that set off its own watcher would be talking to itself.
    if (this.#values?.length === values.length && instance.surface.wasEdited)
      for (const [index, value] of values.entries())
        if (!sameJson(value, this.#values[index])) this.#due.add(index);
    this.#values = values;
    if (this.#due.size && !pending) this.afterRender(() => this.#runNext());
    return html`<div @input=${this.#onInput}>${child}</div>`;
  }

  /** Some fields store their value on `change`, which follows `input`. */
  readonly #onInput = () => {
    if (!this.context.props.onInput) return;
    this.context.wait(
      new Promise((resolve) => setTimeout(resolve)).then(() => this.#due.add('input')),
    );
  };

  #runNext(): void {
    const [next] = this.#due;
    if (next === undefined) return;
    this.#due.delete(next);
    if (!this.#runs++) setTimeout(() => (this.#runs = 0));
    if (this.#runs > MAX_RUNS)
      throw new CodedError(
        'LIMIT_EXCEEDED',
        'Watchers keep changing what they watch, and were stopped.',
      );
    const {onInput, watchers} = this.context.props;
    (next === 'input' ? onInput : watchers?.[next]?.action)?.();
    this.context.refresh();
  }
}

/** @tag a2ui-watch */
export const Watch = stateful<'Watch'>('', WatchView);
