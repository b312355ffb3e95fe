import {dispatchError} from '../../client/error-event.js';
import type {Proposal} from '../../client/proposal.js';
import {errorFrom, notLoaded} from '../../common/errors.js';
import {OnDemand} from '../../common/on-demand.js';
import type {ReviewedView, ReviewPanel} from '../review/panel.js';

const panels = new OnDemand(() => import('../review/panel.js'));

/** A view's review panel, which loads when review mode is switched on. */
export class ReviewSlot {
  /** The panel's CSS, once it has loaded. */
  styles: string | undefined;
  #panel: ReviewPanel | undefined;
  /** The proposal that could not be shown, so that the host is told once. */
  #unshown: Proposal | undefined;
  readonly #view: ReviewedView;

  constructor(view: ReviewedView) {
    this.#view = view;
  }

  /** Call it while the view renders, which then follows the download. */
  render(): unknown {
    const {client, work} = this.#view;
    const {proposal} = client;
    if (client.review && !proposal && !this.#panel) void panels.load();
    const module = proposal && work.need(panels);
    if (module) {
      this.#panel ??= new module.ReviewPanel(this.#view);
      this.styles = module.styles;
    } else if (module === null && proposal !== this.#unshown) {
      this.#unshown = proposal;
      dispatchError(client, errorFrom(notLoaded('the review panel'), 'LOAD_FAILED'));
    }
    return this.#panel?.render(proposal);
  }
}
