/** How near the end, in pixels, still counts as being there. */
const SLACK = 8;

/** Keeps a box scrolled to its end as its content grows, unless the user has scrolled up. */
export class FollowEnd {
  #box: HTMLElement | undefined;
  #isFollowing = true;
  #lastTop = 0;
  readonly #onChange: () => void;

  /** @param onChange Told when it begins or ceases to follow. */
  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  get isFollowing(): boolean {
    return this.#isFollowing;
  }

  /** @param box It has one child, which holds all the content. */
  attach(box: HTMLElement): void {
    if (box === this.#box) return;
    this.#box = box;
    const resizes = new ResizeObserver(() => this.#catchUp());
    for (const element of [box, box.firstElementChild!]) resizes.observe(element);
    box.addEventListener('scroll', () => this.#noteScroll());
    box.addEventListener('keydown', (event) => {
      // In a field, a slider or a list, the key has its own meaning.
      const target = event.composedPath()[0] as Element;
      const isFree = target === box || target.matches('button:not([role]), summary, a');
      if (event.key !== 'End' || event.defaultPrevented || !isFree) return;
      event.preventDefault();
      this.jump();
    });
  }

  /** Call it when adding an entry, whose first size then brings the end into view. */
  resume(): void {
    this.#set(true);
    this.#lastTop = 0;
  }

  jump(): void {
    this.resume();
    this.#catchUp();
  }

  /** For a scroll by the page, which the next growth would otherwise undo. */
  pause(): void {
    this.#set(false);
  }

  /** The distance to the end does not tell, since content can outgrow it between two events. */
  #noteScroll(): void {
    if (this.#isAtEnd) this.#set(true);
    else if (this.#box!.scrollTop < this.#lastTop) this.#set(false);
    this.#lastTop = this.#box!.scrollTop;
  }

  get #isAtEnd(): boolean {
    const {scrollTop, scrollHeight, clientHeight} = this.#box!;
    return scrollHeight - scrollTop - clientHeight < SLACK;
  }

  #catchUp(): void {
    const box = this.#box;
    if (!box) return;
    if (!this.#isFollowing) return this.#set(this.#isAtEnd);
    box.scrollTop = box.scrollHeight;
    this.#lastTop = box.scrollTop;
  }

  #set(isFollowing: boolean): void {
    if (isFollowing === this.#isFollowing) return;
    this.#isFollowing = isFollowing;
    this.#onChange();
  }
}
