import {isContainer, sameJson, type Path} from '../common/json.js';
import {isWithin} from '../common/pointer.js';
import {EditLog, type Edit} from '../model/edit-log.js';
import type {Operation, UndoLog} from '../model/operations.js';
import {pathOn} from '../model/relocate.js';
import type {Surface} from '../model/surface.js';

/** Nothing marks the end of a reply on a feed, so a silence this long is taken for it. */
const SILENCE_MS = 10_000;

/** What the user has entered during one reply. */
export class ReplyEntries extends EditLog {
  #lastInputAt = Infinity;

  /** @param source A `turn` is one reply. A `stream` may hold several, and a `feed` does. */
  constructor(readonly source: 'turn' | 'stream' | 'feed') {
    super();
  }

  noteInput(): void {
    if (this.source !== 'feed') return;
    if (Date.now() - this.#lastInputAt > SILENCE_MS) this.clear();
    this.#lastInputAt = Date.now();
  }

  /** The next reply may take any time to begin. */
  startOver(): void {
    this.clear();
    this.#lastInputAt = Infinity;
  }
}

const holds = (whole: unknown, part: unknown): boolean =>
  sameJson(whole, part) ||
  (isContainer(whole) && Object.values(whole).some((each) => holds(each, part)));

const overlap = (a: Path, b: Path) => isWithin(a, b) || isWithin(b, a);

/** Lets what the user enters during a reply win over all of that reply. */
export class Entries {
  readonly #replies = new Set<ReplyEntries>();
  /** Those on surfaces whose reply broke off, for the reply that sends them again. */
  readonly #carried = new EditLog();

  begin(source: ReplyEntries['source']): ReplyEntries {
    const reply = new ReplyEntries(source);
    this.#replies.add(reply);
    return reply;
  }

  end(reply: ReplyEntries): void {
    this.#replies.delete(reply);
    for (const edit of reply) if (edit.surface.cut.peek()) this.#carried.add(edit);
  }

  add(edit: Edit): void {
    for (const reply of this.#replies) reply.add(edit);
    if (edit.surface.cut.peek() || this.#carried.has(edit)) this.#carried.add(edit);
  }

  /** Makes the entries again that the reply has overwritten on a surface, and gives them. */
  restore(surface: Surface, reply: ReplyEntries | undefined, undo: UndoLog): Edit[] {
    return [...this.#carried, ...(reply ?? [])].flatMap((edit) => {
      const path = edit.surface.id === surface.id && pathOn(surface, edit);
      if (!path || sameJson(surface.data.peek(path), edit.write.value)) return [];
      const write = {...edit.write, path};
      try {
        surface.data.write(write, surface.host.limits, undo);
        return {surface, write, place: surface.places.at(path)};
      } catch {
        // The data has another form now.
        return [];
      }
    });
  }

  /** After a whole message or a write of the host's: no earlier reply may bring back what that has replaced. */
  noteChange(surface: Surface, operations: Operation[], reply?: ReplyEntries): void {
    const written = operations.flatMap((each) => (each.kind === 'write' ? [each.path] : []));
    const isReached = (edit: Edit) =>
      edit.surface === surface && written.some((path) => overlap(path, edit.place.path));
    const isReplaced = (edit: Edit) =>
      isReached(edit) && !sameJson(surface.data.peek(edit.place.path), edit.write.value);
    for (const log of [this.#carried, ...this.#replies]) if (log !== reply) log.drop(isReplaced);
    if (surface.cut.peek()) return;
    // The surface is being sent again. Whole messages come one by one, so an entry waits for its data.
    const isTaken = (edit: Edit) => (reply ? edit.surface.id === surface.id : isReached(edit));
    for (const edit of this.#carried.drop(isTaken))
      if (reply && !reply.has(edit)) reply.addAsOldest(edit);
  }

  /** What an action has sent is the agent's to change, and its answer may come in a stream that is open. */
  noteSent(surface: Surface, context: unknown): void {
    const isSent = ({surface: {id}, write}: Edit) =>
      id === surface.id && (surface.sendDataModel || holds(context, write.value));
    this.#carried.drop(isSent);
    for (const reply of this.#replies) if (reply.source !== 'turn') reply.drop(isSent);
  }

  /** What a feed brings from now on is another reply. */
  noteTurn(): void {
    for (const reply of this.#replies) if (reply.source === 'feed') reply.startOver();
  }

  forget(surfaceIds: ReadonlySet<string>): void {
    for (const log of [this.#carried, ...this.#replies])
      log.drop(({surface}) => surfaceIds.has(surface.id));
  }

  clear(): void {
    for (const log of [this.#carried, ...this.#replies]) log.clear();
  }
}
