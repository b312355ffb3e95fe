import {EventStreamParser} from './event-stream.js';
import {parseJson} from './failure-words.js';
import {wholeJson, type NamedEvents} from './named-events.js';
import type {ReplyPart} from './reply-part.js';

export interface UnframerHost {
  readonly events: NamedEvents;
  /** Takes the text, and gives whether a message is open after it. */
  read(text: string): boolean;
  parts(parts: ReplyPart[]): void;
}

/**
 * Takes the framing of Server-Sent Events off a text. An event that holds JSON of its own keeps its
 * line breaks, so that line numbers hold. Any other holds a token, and joins the one before it.
 */
export class Unframer {
  readonly #host: UnframerHost;
  readonly #parser = new EventStreamParser({
    startData: () => this.#startData(),
    data: (piece) => this.#takeData(piece),
    done: () => {
      this.#endEvent();
      this.#pass();
      this.#host.parts(this.#host.events.model.partsOfDone());
    },
    text: (piece) => this.#takeText(piece),
    field: (name, value) => {
      if (name === 'event') this.#name = value;
    },
    endLine: (wasBlank) => this.#endLine(wasBlank),
  });
  /** What has been unframed and not yet read. */
  #text = '';
  #name = '';
  /** `held` while the start of the event's data does not tell which it is. */
  #event: 'none' | 'held' | 'json' | 'token' = 'none';
  #held = '';
  #breaks = 0;
  /** The line breaks since the last data are framing, unless JSON or plain text follows. */
  #afterToken = false;
  /** Some servers send each token as a JSON string. The first event tells. */
  #mayBeQuoted = true;

  constructor(host: UnframerHost) {
    this.#host = host;
  }

  write(chunk: string): void {
    this.#parser.write(chunk);
    this.#pass();
  }

  end(): void {
    this.#parser.end();
    this.#endEvent();
    this.#pass();
  }

  #startData(): void {
    if (this.#event === 'none') this.#event = 'held';
    else if (this.#event === 'json') this.#keepBreaks();
    else if (this.#event === 'held') this.#held += '\n';
    else this.#text += '\n';
    // The break that was counted stood between two lines of this event.
    if (this.#held.endsWith('\n')) this.#breaks--;
  }

  #takeData(piece: string): void {
    if (this.#event !== 'held') {
      this.#text += piece;
      return;
    }
    this.#held += piece;
    const [name, {events}] = [this.#name, this.#host];
    const start = this.#held.slice(0, 200);
    if (events.beginsMessage(name, start)) return this.#release('json');
    const mayBeJson = /^\s*([[{]|$)/.test(start) || (this.#mayBeQuoted && start.startsWith('"'));
    if (mayBeJson || !events.isUsual(name)) return;
    events.hasTokens = true;
    this.#release('token');
  }

  #takeText(piece: string): void {
    if (!piece) return;
    this.#endEvent();
    this.#keepBreaks();
    this.#afterToken = false;
    this.#text += piece;
  }

  #endLine(wasBlank: boolean): void {
    if (wasBlank) this.#endEvent();
    this.#breaks++;
    if (this.#event === 'none' && !this.#afterToken) this.#keepBreaks();
  }

  #endEvent(): void {
    if (this.#event === 'held') this.#judgeWhole();
    // A long message may be cut into several events.
    if (this.#event === 'json') this.#afterToken = this.#pass();
    this.#event = 'none';
    this.#name = '';
  }

  #judgeWhole(): void {
    // The events before it may change what it means.
    this.#pass();
    const parts = this.#host.events.partsOf(this.#name, this.#held);
    if (parts) {
      this.#held = '';
      return this.#host.parts(parts);
    }
    const quoted = this.#mayBeQuoted && this.#held.startsWith('"') && parseJson(this.#held);
    if (typeof quoted !== 'string') return this.#release(wholeJson(this.#held) ? 'json' : 'token');
    this.#held = quoted;
    this.#release('token');
    this.#mayBeQuoted = true;
  }

  #release(event: 'json' | 'token'): void {
    if (event === 'json') this.#keepBreaks();
    this.#mayBeQuoted &&= !this.#held;
    this.#text += this.#held;
    this.#held = '';
    this.#breaks = 0;
    this.#event = event;
    this.#afterToken = event === 'token';
  }

  #keepBreaks(): void {
    this.#text += '\n'.repeat(this.#breaks);
    this.#breaks = 0;
  }

  #pass(): boolean {
    const text = this.#text;
    this.#text = '';
    return this.#host.read(text);
  }
}
