// The one thing that is mocked. It answers by the last word of ours in its input.
import {once} from 'node:events';
import {button, column, create, define, field, text, write} from '../../support/messages.js';

const action = (name) => ({action: {event: {name, context: {name: {path: '/name'}}}}});

export const COMPONENTS = [
  column('root', ['title', 'Name', 'go', 'slow', 'quick', 'state']),
  text('title', 'A table'),
  field('Name', '/name'),
  ...button('go', 'Go', action('DO_go')),
  ...button('slow', 'Slow', action('DO_slow')),
  ...button('quick', 'Quick', action('DO_quick')),
  text('state', {path: '/state'}),
];

const piecesOf = (whole) => whole.match(/[^]{1,23}/g);

export class Model {
  /** `{intent, input}` for each time that it was asked. */
  calls = [];
  /** It has stopped halfway, and waits for `release` or for its signal. */
  isHeld = false;
  timesAborted = 0;
  #releases = new EventTarget();

  /** @param style `text` writes messages in its text, and `tool` calls `render_a2ui`. */
  constructor(style = 'text') {
    this.style = style;
  }

  release() {
    this.#releases.dispatchEvent(new Event('release'));
  }

  /**
   * Yields `{thought}`, `{text}` and `{call, piece}`, where `call` is the call's id.
   *
   * @param latest The newest message of its input.
   */
  async *reply(latest, signal, input = latest) {
    const asked = JSON.stringify(latest);
    const intent = /DO_([a-z]+)/.exec(asked)?.[1];
    this.calls.push({intent, input: JSON.stringify(input)});
    if (intent === 'fail') throw new Error('Quota used up');
    yield {thought: 'Let me think.'};
    if (intent === 'chat' || !intent) return yield* [{text: 'Still'}, {text: ' here.'}];
    if (intent === 'form') yield* [{text: 'Hel'}, {text: 'lo.\n'}];
    const name = /name\\*":\\*"(Ada|Bob)/.exec(asked)?.[1] ?? '';
    const state = {form: 'Ready', go: `Thanks, ${name}`}[intent] ?? `${intent} done`;
    const whole = this.#ui(intent, state, name);
    const holdsAt = {form: '{"id":"Name"', slow: '"surfaceId"', stall: 'stall done'}[intent];
    const middle = holdsAt ? whole.indexOf(holdsAt) + 3 : 3;
    const call = `call_${this.calls.length}`;
    const step = (piece) => (this.style === 'tool' ? {call, piece} : {text: piece});
    yield* piecesOf(whole.slice(0, middle)).map(step);
    if (holdsAt) await this.#hold(signal);
    yield* piecesOf(whole.slice(middle)).map(step);
  }

  #ui(intent, state, name) {
    if (this.style === 'tool')
      return JSON.stringify({surfaceId: 's', components: COMPONENTS, data: {name, state}});
    const first = intent === 'form' ? [create({sendDataModel: true}), define(COMPONENTS)] : [];
    return `<a2ui-json>${JSON.stringify([...first, write('/state', state)])}</a2ui-json>`;
  }

  async #hold(signal) {
    this.isHeld = true;
    try {
      await once(this.#releases, 'release', {signal});
    } catch (error) {
      this.timesAborted++;
      throw error;
    } finally {
      this.isHeld = false;
    }
  }
}
