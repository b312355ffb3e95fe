import type {A2uiClient} from '../client/client.js';
import {dispatchError, peekError} from '../client/error-event.js';
import type {A2uiEventMap, ConnectionStatus, Outgoing} from '../client/event-map.js';
import {messageOfError, ReportedError, type A2uiError, type ErrorCode} from '../common/errors.js';
import {member} from '../common/json.js';
import {actionIn} from '../protocol/wire-action.js';
import type {Link, Transport, Turn} from './transport.js';

const MAX_PAUSE_MS = 30_000;

/** Errors of the connection or the page, which the agent cannot mend. */
const NOT_THE_AGENTS: ErrorCode[] = [
  'TRANSPORT_FAILED',
  'SEND_FAILED',
  'LOAD_FAILED',
  'RENDER_ERROR',
  'EXECUTION_ERROR',
];

const codeOf = (error: unknown) =>
  member(error, 'code') === 'LOAD_FAILED' ? 'LOAD_FAILED' : 'TRANSPORT_FAILED';

const isOffline = () => globalThis.navigator?.onLine === false;

/** Joins a client to an agent. Every turn is sent once, or is reported as failed. */
export class Connection {
  status: ConnectionStatus = 'idle';
  readonly #client: A2uiClient;
  readonly #transport: Transport;
  readonly #closed = new AbortController();
  /** The turns that are waiting or under way. */
  readonly #turns = new Map<AbortController, ConnectionStatus>();
  /** Told whenever the line or the network changes. */
  readonly #changes = new EventTarget();
  #line: ConnectionStatus = 'idle';
  #lastTurnFailed = false;
  #errors: A2uiError[] = [];
  #repairs = 0;

  readonly #deliver = ({message, metadata}: Outgoing) => {
    if (actionIn(message)) this.#repairs = 0;
    return this.#send({messages: [message], metadata});
  };

  constructor(client: A2uiClient, transport: Transport) {
    this.#client = client;
    this.#transport = transport;
    const {signal} = this.#closed;
    client.parts.outbox.deliver = this.#deliver;
    client.addEventListener('a2ui-error', (event) => this.#noteError(peekError(event)), {signal});
    globalThis.addEventListener?.('online', () => this.#update(), {signal});
    if (transport.open) void this.#keepOpen();
  }

  /** Sends what the user typed. It gives whether that worked, and never rejects. */
  send(prompt: string): Promise<boolean> {
    this.#repairs = 0;
    const turn = {prompt, messages: [], metadata: this.#client.getMetadata()};
    return this.#send(turn).then(
      () => true,
      () => false,
    );
  }

  /** Stops the replies under way, and gives up the turns that still wait. A line stays open. */
  abort(): void {
    for (const turn of this.#turns.keys()) turn.abort();
  }

  close(): void {
    this.#closed.abort();
    this.abort();
    if (this.#client.parts.outbox.deliver === this.#deliver)
      this.#client.parts.outbox.deliver = undefined;
    this.#line = 'idle';
    this.#update();
  }

  async #send(turn: Turn): Promise<void> {
    const controller = new AbortController();
    const {signal} = controller;
    const enter = (status: ConnectionStatus) => {
      this.#turns.set(controller, status);
      this.#update();
    };
    let hasLeft = false;
    this.#lastTurnFailed = false;
    this.#client.parts.intake.expectReply();
    try {
      if (this.#line === 'failed') void this.#keepOpen();
      enter(isOffline() ? 'reconnecting' : 'connecting');
      while (isOffline() || this.#line !== 'idle') {
        if (this.#line === 'failed') throw new Error('The line to the agent is down.');
        await this.#nextChange(signal);
        signal.throwIfAborted();
      }
      hasLeft = true;
      await this.#transport.send(
        turn,
        this.#linkFor(signal, () => enter('streaming')),
      );
      signal.throwIfAborted();
    } catch (error) {
      this.#errors = [];
      this.#lastTurnFailed = !signal.aborted;
      // A turn that has left may have arrived, so it is never sent again.
      if (!hasLeft)
        this.#report('SEND_FAILED', `The ${nameOf(turn)} was not sent. ${messageOfError(error)}`);
      else if (!signal.aborted)
        this.#report(
          'TRANSPORT_FAILED',
          `${messageOfError(error)} The ${nameOf(turn)} may not have arrived.`,
        );
      throw new ReportedError(messageOfError(error));
    } finally {
      this.#turns.delete(controller);
      this.#update();
      this.#repairSoon();
    }
  }

  async #keepOpen(): Promise<void> {
    const {signal} = this.#closed;
    const {retries = 8, retryMs = 500} = this.#transport.options ?? {};
    const setLine = (status: ConnectionStatus) => {
      if (!signal.aborted) this.#line = status;
      this.#update();
    };
    let failures = 0;
    let openedAt = Infinity;
    const link = this.#linkFor(signal, () => {
      openedAt = Date.now();
      setLine('idle');
    });
    setLine('connecting');
    this.#client.parts.intake.expectReply();
    while (!signal.aborted) {
      try {
        return await this.#transport.open!(link);
      } catch (error) {
        if (signal.aborted) return;
        // A line that drops as soon as it opens must back off too.
        if (Date.now() - openedAt > retryMs * 10) failures = 0;
        openedAt = Infinity;
        const isFinal = !!member(error, 'isPermanent') || failures >= retries;
        if (isFinal || this.#line !== 'reconnecting')
          this.#report(codeOf(error), messageOfError(error), isFinal ? 'error' : 'warning');
        setLine(isFinal ? 'failed' : 'reconnecting');
        if (isFinal) return;
        const pause =
          Math.min(retryMs * 2 ** failures++, MAX_PAUSE_MS) * (0.75 + Math.random() / 2);
        await new Promise((resolve) => setTimeout(resolve, pause));
        while (isOffline() && !signal.aborted) await this.#nextChange(signal);
      }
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

  #noteError(error: A2uiError): void {
    if (error.severity !== 'error' || NOT_THE_AGENTS.includes(error.code)) return;
    if (this.#errors.length < 20 && this.#errors.push(error) === 1) this.#repairSoon();
  }

  /** All the errors of one reply go back together, after its end. */
  #repairSoon(): void {
    setTimeout(() => {
      if (this.#turns.size || this.#closed.signal.aborted) return;
      const messages = this.#errors.splice(0).map((error) => this.#client.toErrorMessage(error));
      if (!messages.length || this.#repairs >= (this.#transport.options?.repairRounds ?? 0)) return;
      this.#repairs++;
      this.#send({messages, metadata: this.#client.getMetadata()}).catch(() => {});
    });
  }

  #linkFor(signal: AbortSignal, connected: () => void): Link {
    return {
      client: this.#client,
      signal,
      connected,
      say: (text) => this.#emit('a2ui-text', {text}),
    };
  }

  #update(): void {
    const turns = [...this.#turns.values()];
    const ofTurns = turns.includes('streaming')
      ? 'streaming'
      : (turns[0] ?? (this.#lastTurnFailed ? 'failed' : 'idle'));
    const status = this.#line === 'idle' ? ofTurns : this.#line;
    this.#changes.dispatchEvent(new Event('change'));
    if (status === this.status) return;
    this.status = status;
    this.#emit('a2ui-status', {status});
  }

  #report(code: ErrorCode, message: string, severity: A2uiError['severity'] = 'error'): void {
    dispatchError(this.#client, {code, severity, message});
  }

  #emit<Type extends keyof A2uiEventMap>(type: Type, detail: A2uiEventMap[Type]['detail']): void {
    this.#client.dispatchEvent(new CustomEvent(type, {detail}));
  }
}

function nameOf({messages: [message]}: Turn): string {
  const action = actionIn(message);
  return action ? `action "${action.name}"` : message ? 'message' : 'prompt';
}
