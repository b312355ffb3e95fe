import type {Cursor} from './cursor.js';

const PLAIN = /[^"'“”\\\n]+/y;
const ESCAPES: Record<string, string> = {b: '\b', f: '\f', n: '\n', r: '\r', t: '\t'};

/** A string that is being read, in straight or curly quotes. */
export class JsonString {
  text = '';
  #openCurlies = 0;

  constructor(
    readonly opener: string,
    readonly mended: (syntax: string) => void,
  ) {}

  /** Reads a run of characters, or one special one. */
  step(cursor: Cursor): 'more' | 'closed' | 'starved' {
    const next = cursor.next!;
    if (next === '\\') return this.#escape(cursor);
    // One character at a time, so that the parser can look for a new message on a fresh line.
    const run = cursor.atLineStart ? '' : cursor.take(PLAIN);
    if (!run) {
      if (next === '\n') this.mended('a raw line break in a string');
      cursor.skip();
      if (this.#closes(next)) return 'closed';
    }
    this.text += run || next;
    return 'more';
  }

  #closes(character: string): boolean {
    if (this.opener === '"' || this.opener === "'") return character === this.opener;
    if (character === '“') this.#openCurlies++;
    return character === '”' && this.#openCurlies-- === 0;
  }

  #escape(cursor: Cursor): 'more' | 'starved' {
    const ahead = cursor.text.slice(cursor.position + 1, cursor.position + 6);
    if (!cursor.ended && /^(u[\da-f]{0,3})?$/i.test(ahead)) return 'starved';
    const sign = ahead[0] ?? '';
    if (/^u[\da-f]{4}/i.test(ahead)) {
      this.text += String.fromCharCode(parseInt(ahead.slice(1), 16));
      cursor.skip(6);
    } else if (/[bfnrt"'\\/]/.test(sign)) {
      this.text += ESCAPES[sign] ?? sign;
      cursor.skip(2);
    } else {
      // As in a regular expression's `\d` with too few backslashes.
      this.mended('a lone backslash in a string');
      this.text += '\\';
      cursor.skip();
    }
    return 'more';
  }
}
