/** How near the end, in pixels, still counts as being there. */
const SLACK = 8;

/** Keeps a box scrolled to its end as its content grows, unless the user has scrolled up. */
export class FollowEnd {
  /** Observe whatever may change the content's height. */
  readonly resizes = new ResizeObserver(() => this.#catchUp());
  #box: HTMLElement | undefined;
  #isFollowing = true;
  #lastTop = 0;

  attach(box: HTMLElement): void {
    if (box === this.#box) return;
    this.#box = box;
    this.resizes.observe(box);
    box.addEventListener('scroll', () => this.#noteScroll());
  }

  /** Call it after adding an entry, whose first size then brings the end into view. */
  resume(): void {
    this.#isFollowing = true;
    this.#lastTop = 0;
  }

  /** The distance to the end does not tell, since content can outgrow it between two events. */
  #noteScroll(): void {
    const {scrollTop, scrollHeight, clientHeight} = this.#box!;
    if (scrollHeight - scrollTop - clientHeight < SLACK) this.#isFollowing = true;
    else if (scrollTop < this.#lastTop) this.#isFollowing = false;
    this.#lastTop = scrollTop;
  }

  #catchUp(): void {
    const box = this.#box;
    if (!box || !this.#isFollowing) return;
    box.scrollTop = box.scrollHeight;
    this.#lastTop = box.scrollTop;
  }
}
