import type {Path} from '../common/json.js';
import type {SavedState} from '../protocol/saved-state.js';
import {newId} from '../transports/request.js';
import type {Turn} from '../transports/transport.js';
import type {Entry, EntryContent, EntryOf, Notice} from './entries.js';

export type Rating = 'up' | 'down';

/** How an earlier reply's surface was before this one changed it, and which of its data that set. */
export interface Before {
  state: SavedState;
  paths: Path[];
}

let entryCount = 0;

/** @internal What the user said or pressed, and the reply to it. */
export class ChatTurn {
  entries: Entry[] = [];
  status: 'waiting' | 'running' | 'done' | 'stopped' | 'failed' = 'done';
  /** Set while it can be sent again. */
  request: Turn | undefined;
  notice: Notice | undefined;
  rating: Rating | undefined;
  /** By the id of a surface. Only the latest turn can be taken back, so only that keeps them. */
  readonly before = new Map<string, Before>();
  readonly #onChange: (turn: ChatTurn) => void;

  constructor(
    onChange: (turn: ChatTurn) => void,
    readonly id = newId(),
  ) {
    this.#onChange = onChange;
  }

  get prompt(): EntryOf<'prompt'> | undefined {
    const [first] = this.entries;
    return first?.kind === 'prompt' ? first : undefined;
  }

  /** The agent's markdown. */
  get text(): string {
    return this.entries
      .flatMap((each) => (each.kind === 'text' ? each.text.trim() : []))
      .join('\n\n');
  }

  /** It has more to show than the prompt and the model's own work. */
  get hasAnswer(): boolean {
    return this.entries.some((each) =>
      each.kind === 'tool' ? each.call.state === 'asking' : !/prompt|reasoning/.test(each.kind),
    );
  }

  set(changes: Partial<Pick<ChatTurn, 'status' | 'request' | 'notice' | 'rating'>>): void {
    Object.assign(this, changes);
    this.#onChange(this);
  }

  /** Gives its id. */
  add(content: EntryContent): string {
    const id = `entry-${++entryCount}`;
    this.entries.push({...content, id, turnId: this.id});
    this.#onChange(this);
    return id;
  }

  find(id: string | undefined): Entry | undefined {
    return this.entries.findLast((each) => each.id === id);
  }

  change(id: string, changes: Partial<EntryContent>): void {
    this.entries = this.entries.map((each) =>
      each.id === id ? ({...each, ...changes} as Entry) : each,
    );
    this.#onChange(this);
  }

  remove(isGone: (entry: Entry) => boolean): void {
    if (!this.entries.some(isGone)) return;
    this.entries = this.entries.filter((each) => !isGone(each));
    this.#onChange(this);
  }

  finishTexts(): void {
    for (const each of this.entries)
      if ('streaming' in each && each.streaming) this.change(each.id, {streaming: false});
  }
}
