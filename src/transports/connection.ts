import type {A2uiClient} from '../client/client.js';
import {dispatchError, peekError} from '../client/error-event.js';
import type {Entries, ReplyEntries} from '../client/entries.js';
import type {ConnectionStatus, Outgoing} from '../client/event-map.js';
import type {Intake} from '../client/intake.js';
import type {TurnEnding} from '../client/listener.js';
import type {Outbox} from '../client/outbox.js';
import {Precedence} from '../client/precedence.js';
import {makeError, messageOfError, quote, ReportedError} from '../common/errors.js';
import {member, type JsonObject} from '../common/json.js';
import {actionIn} from '../protocol/wire-action.js';
import {isOffline, Line} from './line.js';
import {ClientLink} from './link.js';
import {Repairs} from './repairs.js';
import {newId} from './request.js';
import {transportError} from './transport-error.js';
import type {Transport, Turn} from './transport.js';

/** How long the next turn waits for a stopped one to be called off at the server. */
const MAX_STOPPING_MS = 5000;

/** A turn that is waiting or under way. */
interface OpenTurn {
  id: string;
  status: ConnectionStatus;
  controller: AbortController;
  precedence: Precedence;
  /** What the user has entered since the turn was made, which the agent cannot know of. */
  entries: ReplyEntries;
}

const whenAborted = (signal: AbortSignal) =>
  new Promise<never>((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));

function nameOf({messages: [message]}: Turn): string {
  const action = actionIn(message);
  return action ? `action ${quote(action.name)}` : message ? 'message' : 'prompt';
}

/** Joins a client to an agent. Every turn is sent once, or is reported as failed. */
export class Connection {
  status: ConnectionStatus = 'idle';
  readonly #client: A2uiClient;
  readonly #intake: Intake;
  readonly #outbox: Outbox;
  readonly #entries: Entries;
  readonly #transport: Transport;
  readonly #closed = new AbortController();
  readonly #line: Line;
  readonly #repairs = new Repairs();
  /** Oldest first. */
  readonly #turns = new Set<OpenTurn>();
  /** Stopped turns that the transport is still calling off. */
  #stopping = 0;
  /** Told whenever the line, the network or the turns change. */
  readonly #changes = new EventTarget();
  #lastTurnFailed = false;

  readonly #deliver = ({message, metadata}: Outgoing, isDataCall = false) => {
    const {open, options} = this.#transport;
    // Where turns wait for a line or for each other, a call has to wait with them.
    if (isDataCall && !open && !options?.queue) return this.#callAside(message);
    if (actionIn(message)) this.#repairs.startOver();
    return this.#run({messages: [message], metadata});
  };

  constructor(client: A2uiClient, transport: Transport) {
    const {intake, outbox, pipeline} = client.parts;
    this.#entries = pipeline.entries;
    this.#client = client;
    this.#intake = intake;
    this.#outbox = outbox;
    this.#transport = transport;
    const {signal} = this.#closed;
    this.#line = new Line({
      client,
      intake,
      transport,
      closed: signal,
      nextChange: (until) => this.#nextChange(until),
      changed: () => this.#update(),
    });
    outbox.deliver = this.#deliver;
    const onError = (event: Event) => this.#repairs.note(peekError(event)) && this.#repairSoon();
    client.addEventListener('a2ui-error', onError, {signal});
    // The errors of a draft go with it.
    client.addEventListener('a2ui-text', ({detail}) => detail.replaces && this.#repairs.forget(), {
      signal,
    });
    globalThis.addEventListener?.('online', () => this.#update(), {signal});
    if (transport.open) void this.#line.keepOpen();
  }

  /** Sends what the user typed. It gives whether that worked, and never rejects. */
  send(prompt: string): Promise<boolean> {
    return this.sendTurn({prompt, messages: [], metadata: this.#client.getMetadata()});
  }

  /** @internal The same for any turn of the user's. */
  sendTurn(turn: Turn, id?: string): Promise<boolean> {
    this.#repairs.startOver();
    return this.#run(turn, id).then(
      () => true,
      () => false,
    );
  }

  /** Stops the replies under way, and gives up the turns that still wait. A line stays open. */
  abort(): void {
    for (const {controller} of this.#turns) controller.abort();
  }

  /** @internal */
  abortTurn(turnId: string): void {
    for (const {id, controller} of this.#turns) if (id === turnId) controller.abort();
  }

  close(): void {
    this.#closed.abort();
    this.abort();
    if (this.#outbox.deliver === this.#deliver) this.#outbox.deliver = undefined;
    this.#line.dropUnfinished();
    this.#line.status = 'idle';
    this.#update();
  }

  /** A query or a mutation is no turn of the conversation: it shows in no status, and Stop does not end it. */
  async #callAside(message: JsonObject): Promise<void> {
    let failure: Error | undefined;
    const link = new ClientLink(this.#client, this.#intake, this.#closed.signal, () => {}, {
      kind: 'whole',
      onFailure: (error) => (failure ??= error),
    });
    try {
      await this.#transport.send({messages: [message]}, link);
    } finally {
      link.finish('close');
    }
    if (failure) throw failure;
  }

  async #run(turn: Turn, id = newId()): Promise<void> {
    const {listener} = this.#client.parts.pipeline;
    const open: OpenTurn = {
      id,
      status: isOffline(this.#transport) ? 'reconnecting' : 'connecting',
      controller: new AbortController(),
      precedence: new Precedence([...this.#turns].map(({precedence}) => precedence)),
      entries: this.#entries.begin('turn'),
    };
    if (turn.prompt !== undefined || actionIn(turn.messages[0])) this.#entries.noteTurn();
    const {signal} = open.controller;
    let hasLeft = false;
    let ending: TurnEnding = {outcome: 'done'};
    listener?.began(id, turn);
    this.#lastTurnFailed = false;
    this.#turns.add(open);
    this.#intake.expectReply();
    try {
      if (this.#line.status === 'failed') void this.#line.keepOpen();
      this.#update();
      while (this.#mustWait(turn, open) && !signal.aborted) {
        if (this.#line.status === 'failed') throw new Error('The agent could not be reached.');
        await this.#nextChange(signal);
      }
      signal.throwIfAborted();
      hasLeft = true;
      await this.#exchange(turn, open);
    } catch (error) {
      const wasAnswered = open.status === 'streaming';
      ending = signal.aborted ? {outcome: 'stopped'} : {outcome: 'failed', error, wasAnswered};
      this.#repairs.forget();
      this.#lastTurnFailed = !signal.aborted;
      this.#reportFailure(turn, error, hasLeft, signal.aborted);
      throw new ReportedError(messageOfError(error));
    } finally {
      this.#entries.end(open.entries);
      this.#turns.delete(open);
      this.#update();
      listener?.ended(id, ending);
      this.#repairSoon();
    }
  }

  #mustWait({messages}: Turn, open: OpenTurn): boolean {
    if (isOffline(this.#transport) || this.#line.status !== 'idle') return true;
    // The reply under way may be waiting for this very answer.
    if (!this.#transport.options?.queue || member(messages[0], 'rendererFunctionResponse'))
      return false;
    const [first] = this.#turns;
    return first !== open || this.#stopping > 0;
  }

  async #exchange(turn: Turn, open: OpenTurn): Promise<void> {
    const {signal} = open.controller;
    let failure: Error | undefined;
    const onAnswer = () => {
      open.status = 'streaming';
      this.#update();
    };
    const link = new ClientLink(this.#client, this.#intake, signal, onAnswer, {
      kind: 'reply',
      isTurn: true,
      precedence: open.precedence,
      entries: open.entries,
      turnId: open.id,
      block: open.id,
      onFailure: (error) => (failure ??= error),
    });
    if (turn.prompt !== undefined) this.#line.endText();
    let sent: Promise<void> | undefined;
    try {
      const stopped = whenAborted(signal);
      sent = this.#transport.send(turn, link);
      await Promise.race([sent, stopped]);
      signal.throwIfAborted();
      if (failure) throw failure;
      link.finish('close');
      // The last event may have come with no line break after it.
      if (failure) throw failure;
      await Promise.race([this.#intake.whenApplied(), stopped]);
    } catch (error) {
      link.finish('cancel');
      if (signal.aborted) void this.#awaitStop(sent);
      // The server's own words say more than the broken connection that may follow them.
      throw failure ?? error;
    }
  }

  async #awaitStop(sent: Promise<void> | undefined): Promise<void> {
    this.#stopping++;
    await Promise.race([sent, whenAborted(AbortSignal.timeout(MAX_STOPPING_MS))]).catch(() => {});
    this.#stopping--;
    this.#update();
  }

  #reportFailure(turn: Turn, thrown: unknown, hasLeft: boolean, wasStopped: boolean): void {
    const name = nameOf(turn);
    if (!hasLeft) {
      const reason = wasStopped ? 'It was stopped while it waited.' : messageOfError(thrown);
      const severity = wasStopped ? 'warning' : 'error';
      dispatchError(
        this.#client,
        makeError('SEND_FAILED', `The ${name} was not sent. ${reason}`, {severity}),
      );
    } else if (!wasStopped) {
      // A turn that has left may have arrived, so it is never sent again.
      const error = transportError(thrown);
      dispatchError(this.#client, {
        ...error,
        message: `${error.message} The ${name} may not have taken effect.`,
      });
    }
  }

  #nextChange(signal: AbortSignal): Promise<void> {
    return new Promise((resolve) => {
      const done = () => {
        this.#changes.removeEventListener('change', done);
        signal.removeEventListener('abort', done);
        resolve();
      };
      this.#changes.addEventListener('change', done);
      signal.addEventListener('abort', done);
      if (signal.aborted) done();
    });
  }

  /** All the errors of one reply go back together, after its end. */
  #repairSoon(): void {
    setTimeout(() => {
      if (this.#turns.size || this.#closed.signal.aborted) return;
      const errors = this.#repairs.take(this.#transport.options?.repairRounds ?? 0);
      const messages = errors.map((error) => this.#client.toErrorMessage(error));
      if (messages.length)
        this.#run({messages, metadata: this.#client.getMetadata()}).catch(() => {});
    });
  }

  #update(): void {
    const turns = [...this.#turns].map(({status}) => status);
    const ofTurns = turns.includes('streaming')
      ? 'streaming'
      : (turns[0] ?? (this.#lastTurnFailed ? 'failed' : 'idle'));
    const status = this.#line.status === 'idle' ? ofTurns : this.#line.status;
    this.#changes.dispatchEvent(new Event('change'));
    if (status === this.status) return;
    this.status = status;
    this.#client.dispatchEvent(new CustomEvent('a2ui-status', {detail: {status}}));
  }
}
