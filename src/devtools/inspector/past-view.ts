import {offline} from '../../client/offline.js';
import type {A2uiView} from '../../elements/view.js';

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
    offline(this.element.client);
    // The page has heard all this once.
    for (const type of ['a2ui-error', 'a2ui-change'])
      this.element.addEventListener(type, (event) => event.stopPropagation());
    this.#display = live.style.display;
    live.style.display = 'none';
    live.after(this.element);
  }

  close(): void {
    this.element.remove();
    this.live.style.display = this.#display;
  }
}
