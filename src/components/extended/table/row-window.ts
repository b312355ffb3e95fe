import {ListWindow} from '../../../elements/rendering/list-window.js';
import type {RowElement} from './grid.js';

/** Above this many rows, only those near the viewport are in the DOM, and each has one line. */
export const WINDOW_FROM = 200;

interface Host {
  whenSettled(): Promise<void>;
  /** Draws the rows again. */
  refresh(): void;
}

/** The rows of a page that are in the DOM. */
export class RowWindow {
  scroller: HTMLElement | undefined;
  #window: ListWindow | undefined;

  constructor(readonly host: Host) {}

  get isOpen(): boolean {
    return !!this.#window;
  }

  /** The places on the page to draw. @param onPage The indexes of its rows. */
  positions(onPage: number[]): number[] {
    if (onPage.length > WINDOW_FROM) this.#window ??= this.#open();
    else this.close();
    function positionOf({item}: RowElement) {
      const position = onPage.indexOf(item?.index ?? -1);
      return position < 0 ? undefined : position;
    }
    return this.#window?.positions(onPage.length, false, positionOf) ?? [...onPage.keys()];
  }

  readonly follow = (): void => this.#window?.follow();

  /** @param share From 0 for the first row to 1 for the last. */
  scrollTo(share: number): void {
    const {scroller} = this;
    if (!this.#window || !scroller) return;
    scroller.scrollTop = share * (scroller.scrollHeight - scroller.clientHeight);
    this.follow();
  }

  close(): void {
    this.#window?.stop();
    this.#window = undefined;
  }

  #open(): ListWindow {
    const all = (selector: string) => [
      ...(this.scroller?.querySelectorAll<HTMLElement>(selector) ?? []),
    ];
    return new ListWindow({
      work: {whenIdle: () => this.host.whenSettled()},
      scroller: () => this.scroller,
      items: () => all('[part=row]'),
      refresh: () => this.host.refresh(),
      pad(...heights) {
        for (const [index, gap] of all('.a2ui-gap div').entries())
          gap.style.height = `${heights[index]}px`;
      },
    });
  }
}
