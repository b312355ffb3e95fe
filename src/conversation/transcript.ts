import type {A2uiClient} from '../client/client.js';
import type {AgentText, ToolCall} from '../client/event-map.js';
import {Cards} from './cards.js';
import {ChatTurn} from './chat-turn.js';
import type {Entry} from './entries.js';

/** The turns of a conversation, and how the parts of a reply become their entries. */
export class Transcript {
  /** Oldest first. Those that wait are at the end. */
  turns: ChatTurn[] = [];
  readonly cards: Cards;
  /** By entry, the name that the agent has given its text. */
  readonly #blocks = new WeakMap<ChatTurn, Map<string, string | undefined>>();
  readonly #onChange: (turn: ChatTurn) => void;

  constructor(client: A2uiClient, onChange: (turn: ChatTurn) => void) {
    this.#onChange = onChange;
    this.cards = new Cards(client, () => this.latest ?? this.add(this.newTurn()));
  }

  /** The last one that was sent. */
  get latest(): ChatTurn | undefined {
    return this.turns.findLast(({status}) => status !== 'waiting');
  }

  newTurn(id?: string): ChatTurn {
    return new ChatTurn(this.#onChange, id);
  }

  add(turn: ChatTurn): ChatTurn {
    const {turns} = this;
    const afterSent = turns.findLastIndex(({status}) => status !== 'waiting') + 1;
    turns.splice(turn.status === 'waiting' ? turns.length : afterSent, 0, turn);
    this.#onChange(turn);
    return turn;
  }

  remove(turn: ChatTurn): void {
    this.turns = this.turns.filter((each) => each !== turn);
    this.#onChange(turn);
  }

  clear(): void {
    for (const turn of this.turns.splice(0)) this.#onChange(turn);
    this.cards.clear();
  }

  say(turn: ChatTurn, {text, block, replaces}: AgentText, streaming: boolean): void {
    this.cards.look();
    const blocks = this.#blocks.get(turn) ?? new Map<string, string | undefined>();
    this.#blocks.set(turn, blocks);
    const isOfBlock = ({id}: Entry) => blocks.has(id) && blocks.get(id) === block;
    if (replaces) turn.remove(isOfBlock);
    // Several texts may grow at once, until something else comes between them.
    const growing = turn.entries.slice(turn.entries.findLastIndex(({kind}) => kind !== 'text') + 1);
    const open = growing.find(isOfBlock);
    if (open?.kind === 'text') return turn.change(open.id, {text: open.text + text, streaming});
    if (!text.trim()) return;
    turn.finishTexts();
    blocks.set(turn.add({kind: 'text', text: text.trimStart(), streaming}), block);
  }

  reason(turn: ChatTurn, text: string, streaming: boolean): void {
    this.cards.look();
    const last = turn.entries.at(-1);
    if (last?.kind === 'reasoning')
      return turn.change(last.id, {text: last.text + text, streaming});
    if (!text.trim()) return;
    turn.finishTexts();
    turn.add({kind: 'reasoning', text: text.trimStart(), streaming});
  }

  useTool(turn: ChatTurn, call: ToolCall): void {
    this.cards.look();
    const active = call.state === 'running';
    const hasEnded = !active && call.state !== 'asking';
    // A call that the user has approved gets its result in the next turn.
    for (const each of [turn, ...this.turns.slice(-3).reverse()]) {
      const known = each.entries.findLast((entry) => {
        if (entry.kind !== 'tool' || entry.call.id !== call.id) return false;
        const {question, state} = entry.call;
        // Some APIs number their calls, and begin at 0 again in each step.
        if (entry.active || state === 'asking') return true;
        if (!question) return each === turn && !active;
        return (
          hasEnded ||
          (state !== 'done' && !!turn.request?.approvals?.some(({id}) => id === question.id))
        );
      });
      if (known?.kind !== 'tool') continue;
      const {name, input, question} = known.call;
      const merged = {question, ...call, name: call.name || name, input: call.input ?? input};
      return each.change(known.id, {call: merged, active});
    }
    if (!call.name && call.state !== 'asking') return;
    turn.finishTexts();
    turn.add({kind: 'tool', call, active});
  }

  /** Call it when no turn runs. */
  endTools(): void {
    for (const turn of this.turns.slice(-3))
      for (const entry of turn.entries)
        if (entry.kind === 'tool' && entry.active) turn.change(entry.id, {active: false});
  }
}
