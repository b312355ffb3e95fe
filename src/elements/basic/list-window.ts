import {whenIdle} from '../../common/work.js';

/** How far beyond the viewport items are kept, in pixels. */
const OVERSCAN = 400;
const FIRST_COUNT = 20;
/** Firefox lays out no box longer than about 17 million pixels. */
const MAX_EXTENT = 15_000_000;

interface WindowHost extends HTMLElement {
  requestUpdate(): void;
}

/** A rendered item, and where it stood relative to the viewport's start. */
interface Anchor {
  item: Element;
  offset: number;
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
  #isHorizontal = false;
  #resizes: ResizeObserver | undefined;

  constructor(readonly host: WindowHost) {}

  /** The positions to render: the window, and the focused item wherever it is. */
  positions(total: number, isHorizontal: boolean): number[] {
    const count = this.#end - this.#start;
    if (this.#end > total) [this.#start, this.#end] = [Math.max(0, total - count), total];
    this.#total = total;
    this.#isHorizontal = isHorizontal;
    const focused = this.#positions[this.#items.findIndex((item) => item.matches(':focus-within'))];
    const positions = Array.from(
      {length: this.#end - this.#start},
      (_, index) => this.#start + index,
    );
    if (focused !== undefined && focused < total && !positions.includes(focused)) {
      positions[focused < this.#start ? 'unshift' : 'push'](focused);
    }
    void whenIdle().then(() => this.#settle());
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
    this.host.requestUpdate();
  };

  stop(): void {
    this.#resizes?.disconnect();
    this.#resizes = undefined;
    this.#total = 0;
    this.#list?.style.removeProperty('padding-block');
    this.#list?.style.removeProperty('padding-inline');
    for (const item of this.#items) item.style.position = item.style.clipPath = '';
  }

  get #scroller() {
    return this.host.shadowRoot?.firstElementChild as HTMLElement;
  }

  get #list() {
    return this.#scroller?.firstElementChild as HTMLElement | null;
  }

  get #items() {
    return [...this.host.children] as HTMLElement[];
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
    else this.#scroller.scrollLeft = this.host.matches(':dir(rtl)') ? -offset : offset;
  }

  /** Where an item starts and ends, measured from the viewport's start. */
  #spanOf(item: Element): [from: number, to: number] {
    const [box, view] = [item.getBoundingClientRect(), this.#scroller.getBoundingClientRect()];
    if (!this.#isHorizontal) return [box.top - view.top, box.bottom - view.top];
    if (this.host.matches(':dir(rtl)')) return [view.right - box.right, view.right - box.left];
    return [box.left - view.left, box.right - view.left];
  }

  #pad(): void {
    const after = (this.#total - this.#end) * this.#pitch;
    const side = this.#isHorizontal ? 'padding-inline' : 'padding-block';
    this.#list!.style.setProperty(side, `${Math.max(0, this.#before)}px ${after}px`);
  }

  /** Runs after the items have rendered and before they are painted. */
  #settle(): void {
    const items = this.#items;
    if (!this.#total || !this.host.isConnected || items.length !== this.#positions.length) return;
    this.#resizes ??= new ResizeObserver(() => requestAnimationFrame(this.follow));
    this.#resizes.observe(this.#scroller);
    items.forEach((item, index) => {
      const position = this.#positions[index]!;
      const isAside = position < this.#start || position >= this.#end;
      item.ariaPosInSet = String(position + 1);
      item.ariaSetSize = String(this.#total);
      item.style.position = isAside ? 'absolute' : '';
      item.style.clipPath = isAside ? 'inset(50%)' : '';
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
    this.#sticksToEnd = false;
    this.follow();
  }
}
