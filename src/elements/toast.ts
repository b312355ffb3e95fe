/** A screen reader hears a region only if it was there before its text. */
const ANNOUNCE_AFTER_MS = 100;
const SHOWN_MS = 6000;

const GAP = 6;

function placeBeside(toast: HTMLElement, component: Element): void {
  const control =
    component.shadowRoot?.activeElement ??
    component.shadowRoot?.querySelector('button') ??
    component;
  const {left, top, bottom} = control.getBoundingClientRect();
  const {clientWidth, clientHeight} = document.documentElement;
  toast.toggleAttribute('data-failure', true);
  const {offsetWidth, offsetHeight} = toast;
  const y = bottom + GAP + offsetHeight > clientHeight ? top - GAP - offsetHeight : bottom + GAP;
  toast.style.left = `${Math.max(GAP, Math.min(left, clientWidth - offsetWidth - GAP)) + scrollX}px`;
  toast.style.top = `${y + scrollY}px`;
}

/** A surface's short message to the user, which is announced and goes away. */
export class Toast {
  /** What the surface is in, or was in last. */
  container: Element | null = null;
  readonly #surface: Element;
  #region: HTMLElement | undefined;

  constructor(surface: Element) {
    this.#surface = surface;
  }

  /**
   * @param isSeen False if it is only for screen readers.
   * @param control For a failure: the control that it shows beside.
   */
  show(text: string, isSeen = true, control?: Element): void {
    const region = Object.assign(document.createElement('div'), {ariaLive: 'polite'});
    region.className = isSeen ? 'a2ui-toast' : 'a2ui-unseen';
    if (isSeen) region.part = 'toast';
    // What the user is meant to see outranks a mere announcement.
    else if (this.#region?.isConnected && this.#region.part.length) return;
    this.#region?.remove();
    this.#region = region;
    const host = this.#surface.isConnected || !isSeen ? this.#surface : this.#standIn();
    host.shadowRoot?.querySelector('[part=surface]')?.append(region);
    // In the top layer, it shows above a dialog and outside of any box that scrolls.
    if (isSeen && region.isConnected) Object.assign(region, {popover: 'manual'}).showPopover();
    setTimeout(() => {
      region.textContent = text;
      if (control?.isConnected) placeBeside(region, control);
    }, ANNOUNCE_AFTER_MS);
    setTimeout(() => region.remove(), SHOWN_MS);
  }

  /** The agent may delete a surface whose user has yet to be told something. */
  #standIn(): Element {
    const host = document.createElement('div');
    const root = host.attachShadow({mode: 'open'});
    root.adoptedStyleSheets = this.#surface.shadowRoot!.adoptedStyleSheets;
    root.append(
      Object.assign(document.createElement('div'), {part: 'surface', className: 'a2ui-surface'}),
    );
    host.style.position = 'absolute';
    this.container?.append(host);
    setTimeout(() => host.remove(), SHOWN_MS);
    return host;
  }
}
