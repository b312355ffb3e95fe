import type {Work} from '../../common/work.js';

/** How far beyond the viewport items are kept, in pixels. */
const OVERSCAN = 400;
const FIRST_COUNT = 20;
/** Firefox lays out no box longer than about 17 million pixels. */
const MAX_EXTENT = 15_000_000;

/** A List or a Table. */
export interface Windowed {
  readonly work: Pick<Work, 'whenIdle'>;
  scroller(): HTMLElement | null | undefined;
  /** The items that are in the DOM, in order. */
  items(): HTMLElement[];
  /** Keeps room, in pixels, for the items that are not. */
  pad(before: number, after: number): void;
  /** Tells assistive technology where an item stands. */
  number?(item: HTMLElement, position: number, total: number): void;
  /** Renders again, with new `positions`. */
  refresh(): void;
}

/** A rendered item, and where it stood relative to the viewport's start. */
interface Anchor {
  item: Element;
  offset: number;
}

/** For the focused item while it is outside the window. */
function setAside({style}: HTMLElement, isAside: boolean): void {
  style.position = isAside ? 'absolute' : '';
  style.clipPath = isAside ? 'inset(50%)' : '';
}

/**
 * Decides which items of a long list are in the DOM, and pads the list for the others. Items may
 * differ in size: the padding is an estimate, corrected so that what is on screen never jumps.
 */
export class ListWindow {
  #start = 0;
  #end = FIRST_COUNT;
  #total = 0;
  #positions: number[] = [];
  /** The estimated size of an item with its gap. */
  #pitch = 0;
  #before = 0;
  #anchor: Anchor | undefined;
  #sticksToEnd = false;
  #revealsFocus = false;
  #isHorizontal = false;
  #resizes: ResizeObserver | undefined;

  constructor(readonly host: Windowed) {}

  /**
   * The positions to render: the window, and the focused item wherever it is.
   *
   * @param positionOf Where a rendered item stands now, which a change of the list may have moved.
   */
  positions(
    total: number,
    isHorizontal: boolean,
    positionOf: (item: HTMLElement) => number | undefined,
  ): number[] {
    const focusedItem = this.#items.find((item) => item.matches(':focus-within'));
    const focused = focusedItem && positionOf(focusedItem);
    if (!this.#total && focused) this.#openAt(focused);
    const count = this.#end - this.#start;
    if (this.#end > total) [this.#start, this.#end] = [Math.max(0, total - count), total];
    this.#total = total;
    this.#isHorizontal = isHorizontal;
    const positions = Array.from(
      {length: this.#end - this.#start},
      (_, index) => this.#start + index,
    );
    if (focused !== undefined && focused < total && !positions.includes(focused)) {
      positions[focused < this.#start ? 'unshift' : 'push'](focused);
    }
    void this.host.work.whenIdle().then(() => this.#settle());
    return (this.#positions = positions);
  }

  /** Moves the window if the viewport has come near its edge. */
  readonly follow = (): void => {
    const items = this.#inFlow;
    if (!this.#pitch || !items.length) return void this.#settle();
    const {viewport, scrolled, range} = this.#scroll;
    const spans = items.map((item) => this.#spanOf(item));
    const [top, bottom] = [spans[0]![0], spans.at(-1)![1]];
    const isCovered =
      (top < -OVERSCAN / 2 || this.#start === 0) &&
      (bottom > viewport + OVERSCAN / 2 || this.#end === this.#total);
    if (isCovered) return;

    const visible = spans.findIndex(([from, to]) => to > 0 && from < viewport);
    const pitch = Math.max(1, (bottom - top) / items.length);
    const margin = Math.ceil(OVERSCAN / pitch);
    const span = Math.ceil(viewport / pitch) + 1;
    this.#anchor = visible < 0 ? undefined : {item: items[visible]!, offset: spans[visible]![0]};
    this.#sticksToEnd = scrolled > range - 2;
    const first =
      visible < 0 ? Math.round((scrolled / range) * (this.#total - span)) : this.#start + visible;
    let [start, end] = [first - margin, first + span + margin];
    // Items of uneven size can make the estimate too small; the window then grows.
    if (visible >= 0 && bottom <= viewport + OVERSCAN / 2) end = Math.max(end, this.#end + 1);
    if (visible >= 0 && top >= -OVERSCAN / 2) start = Math.min(start, this.#start - 1);
    this.#start = Math.max(0, start);
    this.#end = Math.min(this.#total, end);
    if (visible < 0) this.#before = scrolled - (first - this.#start) * pitch;
    this.host.refresh();
  };

  stop(): void {
    this.#resizes?.disconnect();
    this.#resizes = undefined;
    this.#total = 0;
    for (const item of this.#items) setAside(item, false);
  }

  /** A list that has just grown long enough for a window keeps its focused item in view. */
  #openAt(position: number): void {
    this.#start = Math.max(0, position - FIRST_COUNT / 2);
    this.#end = this.#start + FIRST_COUNT;
    this.#revealsFocus = true;
  }

  get #scroller() {
    return this.host.scroller()!;
  }

  get #items() {
    return this.host.items();
  }

  get #inFlow() {
    return this.#items.filter((item) => !item.style.position);
  }

  get #scroll() {
    const it = this.#scroller;
    return this.#isHorizontal
      ? {
          viewport: it.clientWidth,
          scrolled: Math.abs(it.scrollLeft),
          range: it.scrollWidth - it.clientWidth,
        }
      : {
          viewport: it.clientHeight,
          scrolled: it.scrollTop,
          range: it.scrollHeight - it.clientHeight,
        };
  }

  #scrollTo(offset: number): void {
    if (!this.#isHorizontal) this.#scroller.scrollTop = offset;
    else this.#scroller.scrollLeft = this.#scroller.matches(':dir(rtl)') ? -offset : offset;
  }

  /** Where an item starts and ends, measured from the viewport's start. */
  #spanOf(item: Element): [from: number, to: number] {
    const [box, view] = [item.getBoundingClientRect(), this.#scroller.getBoundingClientRect()];
    if (!this.#isHorizontal) return [box.top - view.top, box.bottom - view.top];
    if (this.#scroller.matches(':dir(rtl)')) return [view.right - box.right, view.right - box.left];
    return [box.left - view.left, box.right - view.left];
  }

  #pad(): void {
    const after = (this.#total - this.#end) * this.#pitch;
    this.host.pad(Math.max(0, this.#before), after);
  }

  /** Runs after the items have rendered and before they are painted. */
  #settle(): void {
    const items = this.#items;
    if (
      !this.#total ||
      !this.host.scroller()?.isConnected ||
      items.length !== this.#positions.length
    )
      return;
    this.#resizes ??= new ResizeObserver(() => requestAnimationFrame(this.follow));
    this.#resizes.observe(this.#scroller);
    items.forEach((item, index) => {
      const position = this.#positions[index]!;
      this.host.number?.(item, position, this.#total);
      setAside(item, position < this.#start || position >= this.#end);
    });
    this.#pad();
    const flow = this.#inFlow;
    const extent = this.#spanOf(flow.at(-1)!)[1] - this.#spanOf(flow[0]!)[0];
    if (extent <= 0) return;
    this.#pitch ||= Math.min(extent / flow.length, MAX_EXTENT / this.#total);

    if (this.#anchor?.item.isConnected)
      this.#before += this.#anchor.offset - this.#spanOf(this.#anchor.item)[0];
    this.#anchor = undefined;
    // Near the start, the padding must be right, so the scroll position takes the error.
    const ideal = this.#start * this.#pitch;
    const error = this.#before < ideal / 2 || !this.#start ? ideal - this.#before : 0;
    const {scrolled} = this.#scroll;
    this.#before += error;
    this.#pad();
    if (this.#sticksToEnd) this.#scrollTo(this.#scroll.range);
    else if (error) this.#scrollTo(scrolled && scrolled + error);
    const focused = this.#revealsFocus && flow.find((item) => item.matches(':focus-within'));
    if (focused) {
      this.#scrollTo(this.#scroll.scrolled + this.#spanOf(focused)[0] - this.#scroll.viewport / 3);
      focused.scrollIntoView({block: 'nearest', inline: 'nearest'});
    }
    this.#revealsFocus = false;
    this.#sticksToEnd = false;
    this.follow();
  }
}
