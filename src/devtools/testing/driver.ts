import {quote, type A2uiError} from '../../common/errors.js';
import type {A2uiAction} from '../../model/surface.js';
import type {Logged, Query} from './in-page.js';
import type {MockAgent} from './mock-agent.js';

const POLL_MS = 20;

/** What differs between a test that runs in the page and one that drives it from outside. */
export interface Backend<Found> {
  /** Runs a function that refers to nothing outside itself on the view. */
  run<Arg, Result>(step: (view: Logged, arg: Arg) => Result, arg?: Arg): Promise<Awaited<Result>>;
  texts(query?: Query): Promise<string[]>;
  element(query: Query): Promise<Found>;
  click(query: Query): Promise<void>;
  fill(query: Query, value: string | boolean): Promise<void>;
  connect(agent: MockAgent): Promise<void>;
}

/** Deals with a view as a user would. Each step waits until the view has settled. */
export class Driver<Found> {
  /** How long to wait for a component or an action, in milliseconds. */
  timeout = 1500;
  readonly #backend: Backend<Found>;

  /** @internal */
  constructor(backend: Backend<Found>) {
    this.#backend = backend;
  }

  push(input: unknown): Promise<void> {
    return this.#settling(this.#backend.run((view, input) => view.push(input), input));
  }

  /** Makes a mock agent the view's transport. */
  connect(agent: MockAgent): Promise<void> {
    return this.#settling(this.#backend.connect(agent));
  }

  /** Sends a prompt, and waits for the end of the reply. */
  send(prompt: string): Promise<void> {
    return this.#settling(this.#backend.run((view, prompt) => view.send(prompt), prompt));
  }

  /** The element of the one visible component that matches. Throws on none, and on several. */
  async find(query: Query): Promise<Found> {
    await this.#one(query);
    return this.#backend.element(query);
  }

  async count(query: Query): Promise<number> {
    await this.#settling();
    return (await this.#backend.texts(query)).length;
  }

  /** The visible text of a component, or of the whole view. */
  async text(query?: Query): Promise<string> {
    await this.#settling();
    return query ? this.#one(query) : ((await this.#backend.texts())[0] ?? '');
  }

  /** Sets a field's text, chooses a Select's option by its value, or ticks with a boolean. */
  async fill(query: Query, value: string | number | boolean): Promise<void> {
    await this.#one(query);
    await this.#settling(
      this.#backend.fill(query, typeof value === 'number' ? String(value) : value),
    );
  }

  async click(query: Query): Promise<void> {
    await this.#one(query);
    await this.#settling(this.#backend.click(query));
  }

  /** The oldest action, of this name if one is given, that no earlier call has taken. */
  action(name?: string): Promise<A2uiAction> {
    const take = ({a2uiLog}: Logged, name: string | undefined) => {
      const index = a2uiLog!.actions.findIndex((action) => !name || action.name === name);
      return index < 0 ? undefined : a2uiLog!.actions.splice(index, 1)[0];
    };
    return this.#until(
      () => this.#backend.run(take, name),
      async () => `No action${name ? ` "${name}"` : ''} ran.`,
    );
  }

  /** All errors and warnings so far. */
  async errors(): Promise<A2uiError[]> {
    await this.#settling();
    return this.#backend.run(({a2uiLog}) => [...a2uiLog!.errors]);
  }

  data(surfaceId: string, path = '/'): Promise<unknown> {
    return this.#backend.run(
      (view, [surfaceId, path]: [string, string]) => view.getData(surfaceId, path),
      [surfaceId, path],
    );
  }

  async #settling(step?: Promise<unknown>): Promise<void> {
    await step;
    await this.#backend.run((view) => view.whenSettled());
  }

  async #one(query: Query): Promise<string> {
    const attempt = async () => {
      const texts = await this.#backend.texts(query);
      if (texts.length > 1)
        throw new Error(
          `${texts.length} components match ${JSON.stringify(query)}: ${quote(texts)}`,
        );
      return texts[0];
    };
    return this.#until(
      attempt,
      async () =>
        `No component matches ${JSON.stringify(query)}. The view shows: ${(await this.text()).slice(0, 300)}`,
    );
  }

  async #until<T>(
    attempt: () => Promise<T | undefined>,
    failure: () => Promise<string>,
  ): Promise<T> {
    for (const end = Date.now() + this.timeout; ;) {
      await this.#settling();
      const result = await attempt();
      if (result !== undefined) return result;
      if (Date.now() > end) throw new Error(await failure());
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    }
  }
}
