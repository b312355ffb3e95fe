import {NO_AGENT} from '../../client/agent-side.js';
import type {A2uiView} from '../../elements/view/view.js';

/** Shows an earlier state in place of a view, whose own client goes on untouched. */
export class PastView {
  readonly element: A2uiView;
  readonly #display: string;

  constructor(readonly live: A2uiView) {
    const {theme, catalogs, policy, environment, strings, colorScheme, agentTheme, className} =
      live;
    this.element = Object.assign(new (live.constructor as typeof A2uiView)(), {
      theme,
      catalogs,
      policy,
      environment,
      strings,
      colorScheme,
      agentTheme,
      className,
      readonly: true,
    });
    this.element.client.parts.pipeline.talkTo(NO_AGENT);
    // The page has heard all this once.
    for (const type of ['a2ui-error', 'a2ui-change'] as const) {
      this.element.addEventListener(type, (event) => {
        // Reading it also keeps an error from the console.
        if (event.detail) event.stopPropagation();
      });
    }
    this.#display = live.style.display;
    live.style.display = 'none';
    live.after(this.element);
  }

  close(): void {
    this.element.remove();
    this.live.style.display = this.#display;
  }
}
