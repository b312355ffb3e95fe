/** How far ahead any decision may look. Fixed, so that chunk boundaries never change the result. */
const WINDOW = 200;

/** True, false, or undefined while the text so far cannot tell. */
export type Verdict = boolean | undefined;

/** The unread text. What has been read is let go, so nothing is read twice. */
export class Cursor {
  text = '';
  position = 0;
  line = 1;
  /** No more text will come. */
  ended = false;
  /** Only white space precedes the position on its line. */
  atLineStart = true;
  #dropped = 0;

  append(text: string): void {
    this.#dropped += this.position;
    this.text = this.text.slice(this.position) + text;
    this.position = 0;
  }

  get offset(): number {
    return this.#dropped + this.position;
  }

  /** The next character, or undefined at the end of the text so far. */
  get next(): string | undefined {
    return this.text[this.position];
  }

  /** Reads what a sticky pattern matches. The pattern must not match a line break. */
  take(pattern: RegExp): string {
    const from = this.position;
    pattern.lastIndex = from;
    if (pattern.test(this.text)) this.position = pattern.lastIndex;
    const taken = this.text.slice(from, this.position);
    if (this.atLineStart && taken.trim()) this.atLineStart = false;
    return taken;
  }

  skip(count = 1): void {
    for (const end = this.position + count; this.position < end; this.position++) {
      const character = this.text[this.position]!;
      if (character === '\n') this.line++;
      this.atLineStart = character === '\n' || (this.atLineStart && !character.trim());
    }
  }

  /** Skips to just after `end`. False if it has not arrived yet. */
  skipPast(end: string): boolean {
    const index = this.text.indexOf(end, this.position);
    const to = index < 0 ? this.text.length - end.length + 1 : index + end.length;
    this.skip(to - this.position);
    return index >= 0;
  }

  /** The text ahead, or undefined if it matches `unfinished` and more of it may still come. */
  ahead(unfinished: RegExp, tidy = (text: string) => text): string | undefined {
    const window = this.text.slice(this.position, this.position + WINDOW);
    const text = tidy(window);
    return !this.ended && window.length < WINDOW && unfinished.test(text) ? undefined : text;
  }
}
