/** A screen reader hears a region only if it was there before its text. */
const ANNOUNCE_AFTER_MS = 100;
const SHOWN_MS = 6000;

/** A surface's short message to the user, which is announced and goes away. */
export class Toast {
  readonly #surface: {readonly renderRoot: ParentNode};
  #region: HTMLElement | undefined;

  constructor(surface: {readonly renderRoot: ParentNode}) {
    this.#surface = surface;
  }

  /** @param isSeen False if it is only for screen readers. */
  show(text: string, isSeen = true): void {
    const region = Object.assign(document.createElement('div'), {ariaLive: 'polite'});
    region.className = isSeen ? 'a2ui-toast' : 'a2ui-unseen';
    if (isSeen) region.part = 'toast';
    // What the user is meant to see outranks a mere announcement.
    else if (this.#region?.isConnected && this.#region.part.length) return;
    this.#region?.remove();
    this.#region = region;
    this.#surface.renderRoot.querySelector('[part=surface]')?.append(region);
    // In the top layer, it shows above a dialog and outside of any box that scrolls.
    if (isSeen && region.isConnected) Object.assign(region, {popover: 'manual'}).showPopover();
    setTimeout(() => (region.textContent = text), ANNOUNCE_AFTER_MS);
    setTimeout(() => region.remove(), SHOWN_MS);
  }
}
