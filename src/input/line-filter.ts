const FIELD = /^(event:|id:|retry:|:)/;
const PREFIXES = ['data: [DONE]', 'data:[DONE]', 'event:', 'id:', 'retry:'];

/**
 * Makes every line end in `\n` and takes off the framing of Server-Sent Events. Dropped lines stay
 * as blank ones, so that line numbers hold.
 */
export class LineFilter {
  /** The start of a line, while it is too short to tell what it is. */
  #head = '';
  #line: 'undecided' | 'kept' | 'dropped' = 'undecided';
  #stream: 'undecided' | 'events' | 'plain' = 'undecided';
  #afterReturn = false;

  write(chunk: string): string {
    if (!chunk) return '';
    const text = this.#afterReturn && chunk.startsWith('\n') ? chunk.slice(1) : chunk;
    this.#afterReturn = chunk.endsWith('\r');
    const parts = text.split(/\r\n?|\n/);
    return parts.map((part, index) => this.#filter(part, index < parts.length - 1)).join('\n');
  }

  end(): string {
    return this.#filter('', true);
  }

  #filter(part: string, endsLine: boolean): string {
    let text = part;
    if (this.#line === 'undecided') {
      text = (this.#head + part).replace(/^\ufeff/, '');
      const isShort =
        !endsLine && PREFIXES.some((it) => it.length > text.length && it.startsWith(text));
      this.#head = isShort ? text : '';
      if (isShort) return '';
      text = this.#classify(text);
    }
    if (this.#line === 'dropped') text = '';
    if (endsLine) this.#line = 'undecided';
    return text;
  }

  #classify(line: string): string {
    const mayBeEvents = this.#stream !== 'plain';
    this.#line = 'kept';
    if (/^data: ?[[{]/.test(line) || (mayBeEvents && line.startsWith('data:'))) {
      this.#stream = 'events';
      if (/^data: ?\[DONE\]/.test(line)) this.#line = 'dropped';
      return line.replace(/^data: ?/, '');
    }
    if (mayBeEvents && FIELD.test(line)) this.#line = 'dropped';
    else if (line && this.#stream === 'undecided') this.#stream = 'plain';
    return line;
  }
}
