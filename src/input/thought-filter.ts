const [OPENER, CLOSER] = ['<think>', '</think>'];

/** Takes off the reasoning that some models write between tags, before their reply. */
export class ThoughtFilter {
  #state: 'before' | 'inside' | 'after' = 'before';
  #held = '';
  readonly #onThought: (text: string) => void;

  constructor(onThought: (text: string) => void) {
    this.#onThought = (text) => text && onThought(text);
  }

  write(piece: string): string {
    if (this.#state === 'after') return piece;
    let text = this.#held + piece;
    this.#held = '';
    if (this.#state === 'before') {
      const start = text.trimStart();
      if (OPENER.startsWith(start)) {
        this.#held = text;
        return '';
      }
      this.#state = start.startsWith(OPENER) ? 'inside' : 'after';
      if (this.#state === 'after') return text;
      text = start.slice(OPENER.length);
    }
    const end = text.indexOf(CLOSER);
    if (end < 0) {
      const last = text.slice(Math.max(0, text.lastIndexOf('<')));
      if (CLOSER.startsWith(last)) this.#held = last;
      this.#onThought(text.slice(0, text.length - this.#held.length));
      return '';
    }
    this.#onThought(text.slice(0, end));
    this.#state = 'after';
    return text.slice(end + CLOSER.length);
  }

  end(): string {
    if (this.#state === 'inside') this.#onThought(this.#held);
    return this.#state === 'before' ? this.#held : '';
  }
}
