import type {Interrupt, Message} from '@ag-ui/client';
import {toText} from '../../common/coerce.js';
import {isArray, objectsAt, type JsonObject} from '../../common/json.js';
import {operationsIn} from '../../protocol/render-tool.js';
import {actionIn} from '../../protocol/wire-action.js';
import {forgetFiles} from '../attachments.js';
import {newId} from '../request.js';
import type {Turn} from '../transport.js';

/** What a run changes. */
export interface Standing {
  history: Message[];
  state: unknown;
  interrupts: Interrupt[];
}

/** How the thread stood before a turn. */
type Mark = Omit<Standing, 'history'> & {turnId: string; length: number};

/** Copies the lists of parts, which a saved thread may share. */
export function withFewerFiles(messages: Message[], room?: number): Message[] {
  const lists: JsonObject[][] = [];
  const copies = messages.map((message) => {
    if (message.role !== 'user' || !isArray(message.content)) return message;
    const content = [...message.content];
    lists.push(content);
    return {...message, content};
  });
  forgetFiles(lists, room);
  return copies;
}

/** The page's side of a conversation with an AG-UI agent. */
export class Thread {
  readonly id: string;
  standing: Standing;
  /** While a run is under way, how the thread stands with its reply so far. */
  soFar: (() => Standing) | undefined;
  /** By activity, the messages that have applied. */
  readonly shown: Map<string, unknown[]>;
  /** For the user's last prompt or action, and for the last turn that has followed from it. */
  #marks: Mark[];

  constructor(saved: JsonObject = {}) {
    const history = objectsAt(saved, 'history') as Message[];
    const interrupts = objectsAt(saved, 'interrupts') as Interrupt[];
    this.id = toText(saved['threadId']) || newId();
    this.standing = {history, interrupts, state: saved['state'] ?? {}};
    this.shown = new Map(history.map(({id, content}) => [id, operationsIn(content) ?? []]));
    this.#marks = objectsAt(saved, 'marks') as Mark[];
  }

  save(): JsonObject {
    return {threadId: this.id, ...(this.soFar?.() ?? this.standing), marks: this.#marks};
  }

  /** Drops what the turn takes the place of, and gives the interrupts that were raised in that. */
  begin(turn: Turn, turnId: string): Interrupt[] {
    const {history, interrupts} = this.standing;
    const replaced = this.#marks.find((mark) => mark.turnId === turn.replaces);
    const last = history.findLastIndex(({role}) => role !== 'reasoning');
    const {role, content} = history[last] ?? {};
    if (replaced) this.#goBackTo(replaced);
    // A prompt that got no reply is being tried again.
    else if (role === 'user' && content === turn.prompt)
      this.standing = {...this.standing, history: history.slice(0, last)};

    const {history: kept, ...rest} = this.standing;
    const isOwnTurn =
      turn.prompt !== undefined || turn.attachments?.length || actionIn(turn.messages[0]);
    const mark = {turnId, length: kept.length, ...rest};
    this.#marks = isOwnTurn ? [mark] : [...this.#marks.slice(0, 1), mark];
    return interrupts.filter(({id}) => !rest.interrupts.some((open) => open.id === id));
  }

  #goBackTo({turnId, length, state, interrupts}: Mark): void {
    const {history} = this.standing;
    // The agent may have rewritten the history since.
    const asked = history.findIndex(({id}) => id === turnId);
    const end = asked < 0 ? length : asked;
    for (const {id} of history.slice(end)) this.shown.delete(id);
    this.standing = {history: history.slice(0, end), state, interrupts};
  }
}
