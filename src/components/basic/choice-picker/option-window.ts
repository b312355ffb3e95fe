/** With more options than this, a picker scrolls, has a filter, and makes its options as they come into view. */
export const MANY_OPTIONS = 100;
const STEP = 30;

/** Which of a long picker's options are in the DOM. */
export class OptionWindow {
  #length = STEP;
  #filter = '';
  /** Chosen options from further down, which show first. */
  #pinned = new Set<string>();
  readonly #observer: IntersectionObserver;

  constructor(onGrowth: () => void) {
    this.#observer = new IntersectionObserver((entries) => {
      if (!entries.at(-1)!.isIntersecting) return;
      this.#length += STEP;
      onGrowth();
    });
  }

  /** @param matches The options that pass `filter`. */
  select<Option extends {value: string}>(matches: Option[], filter: string, chosen: Set<string>) {
    if (filter !== this.#filter) [this.#length, this.#pinned] = [STEP, new Set()];
    this.#filter = filter;
    const arrange = () => [
      ...matches.filter(({value}) => this.#pinned.has(value)),
      ...matches.filter(({value}) => !this.#pinned.has(value)),
    ];
    const all = arrange();
    // The order stays while the user chooses among what shows.
    const isOutOfSight = all.slice(this.#length).some(({value}) => chosen.has(value));
    if (isOutOfSight) this.#pinned = new Set(chosen);
    return (isOutOfSight ? arrange() : all).slice(0, this.#length);
  }

  /** More are made when this one comes into view. */
  watch(option: Element | undefined): void {
    this.#observer.disconnect();
    if (option) this.#observer.observe(option);
  }
}
