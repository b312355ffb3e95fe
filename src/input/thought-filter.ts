const [OPENER, CLOSER] = ['<think>', '</think>'];

/** Takes off the reasoning that some models write between tags, before their reply. */
export class ThoughtFilter {
  #state: 'before' | 'inside' | 'after' = 'before';
  #held = '';

  write(piece: string): string {
    if (this.#state === 'after') return piece;
    const text = this.#held + piece;
    this.#held = '';
    if (this.#state === 'before') {
      const start = text.trimStart();
      if (OPENER.startsWith(start)) {
        this.#held = text;
        return '';
      }
      this.#state = start.startsWith(OPENER) ? 'inside' : 'after';
      if (this.#state === 'after') return text;
    }
    const end = text.indexOf(CLOSER);
    if (end < 0) {
      this.#held = text.slice(-CLOSER.length);
      return '';
    }
    this.#state = 'after';
    return text.slice(end + CLOSER.length);
  }

  end(): string {
    return this.#state === 'before' ? this.#held : '';
  }
}
