const FIELD = /^(event|id|retry|): ?/;
const PREFIXES = ['data: [DONE]', 'data:[DONE]', 'event: ', 'id: ', 'retry: '];

/** Takes the parts of a text in order. `data` and `text` come in pieces, as they arrive. */
export interface EventStreamSink {
  /** A line of an event's data begins. */
  startData?(): void;
  data(piece: string): void;
  /** The data `[DONE]`, with which model APIs end. */
  done?(): void;
  /** A line that is no part of an event. */
  text?(piece: string): void;
  /** A whole line other than data. A comment has the empty name. */
  field?(name: string, value: string): void;
  /** @param wasBlank The line was empty, which ends an event. */
  endLine(wasBlank: boolean): void;
}

/**
 * Reads Server-Sent Events, and passes through text that turns out to be none. The libraries for
 * this hold an event back until it is whole, which would leave a long message without a preview.
 */
export class EventStreamParser {
  readonly #sink: EventStreamSink;
  #stream: 'undecided' | 'events' | 'plain';
  #line: 'undecided' | 'data' | 'text' | 'field' | 'dropped' = 'undecided';
  /** A line while it is too short to tell what it is, or a field until it is whole. */
  #held = '';
  #afterReturn = false;

  /** @param isCertain The source has said that it sends events. */
  constructor(sink: EventStreamSink, isCertain = false) {
    this.#sink = sink;
    this.#stream = isCertain ? 'events' : 'undecided';
  }

  write(chunk: string): void {
    if (!chunk) return;
    const text = this.#afterReturn && chunk.startsWith('\n') ? chunk.slice(1) : chunk;
    this.#afterReturn = chunk.endsWith('\r');
    const lines = text.split(/\r\n?|\n/);
    const unfinished = lines.pop()!;
    for (const line of lines) {
      const isBlank = !line && !this.#held && this.#line === 'undecided';
      this.#take(line, true);
      this.#sink.endLine(isBlank);
    }
    this.#take(unfinished, false);
  }

  end(): void {
    this.#take('', true);
  }

  #take(part: string, endsLine: boolean): void {
    let piece = this.#held + part;
    this.#held = '';
    if (this.#line === 'undecided') {
      piece = piece.replace(/^\ufeff/, '');
      const mayGrowIntoField = (prefix: string) => prefix !== piece && prefix.startsWith(piece);
      if (endsLine || !PREFIXES.some(mayGrowIntoField)) piece = this.#classify(piece);
    }
    if (this.#line === 'data') this.#sink.data(piece);
    else if (this.#line === 'text') this.#sink.text?.(piece);
    else if (this.#line === 'field' && endsLine) {
      const [prefix, name] = FIELD.exec(piece)!;
      this.#sink.field?.(name!, piece.slice(prefix.length));
    } else if (this.#line !== 'dropped') this.#held = piece;
    if (endsLine) this.#line = 'undecided';
  }

  /** Gives the line without the prefix of data. */
  #classify(line: string): string {
    const mayBeEvents = this.#stream !== 'plain';
    if (/^data: ?[[{]/.test(line) || (mayBeEvents && line.startsWith('data:'))) {
      this.#stream = 'events';
      this.#line = /^data: ?\[DONE\]/.test(line) ? 'dropped' : 'data';
      if (this.#line === 'data') this.#sink.startData?.();
      else this.#sink.done?.();
      return line.replace(/^data: ?/, '');
    }
    this.#line = mayBeEvents && FIELD.test(line) ? 'field' : 'text';
    if (line && this.#line === 'text' && this.#stream === 'undecided') this.#stream = 'plain';
    return line;
  }
}

export interface ServerEvent {
  name: string;
  /** Undefined for an event that only sets the two below. */
  data: string | undefined;
  id?: string;
  retryMs?: number;
}

/** A parser that gives whole events. */
export function wholeEvents(onEvent: (event: ServerEvent) => void): EventStreamParser {
  let event: ServerEvent = {name: '', data: undefined};
  const sink: EventStreamSink = {
    startData() {
      event.data = event.data === undefined ? '' : `${event.data}\n`;
    },
    data(piece) {
      event.data += piece;
    },
    done() {
      event.data = '[DONE]';
    },
    field(name, value) {
      if (name === 'event') event.name = value;
      else if (name === 'id' && !value.includes('\0')) event.id = value;
      // It counts at once, even if the feed is cut before the event ends.
      else if (name === 'retry' && /^\d+$/.test(value))
        onEvent({name: '', data: undefined, retryMs: Number(value)});
    },
    endLine(wasBlank) {
      if (!wasBlank) return;
      const whole = event;
      event = {name: '', data: undefined};
      onEvent(whole);
    },
  };
  return new EventStreamParser(sink, true);
}
