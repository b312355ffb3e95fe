import type {A2uiClient} from '../client/client.js';
import {dispatchError} from '../client/error-event.js';
import type {ConnectionStatus} from '../client/event-map.js';
import type {Intake} from '../client/intake.js';
import {ON_A_FEED} from '../client/listener.js';
import {ClientLink} from './link.js';
import {transportError} from './transport-error.js';
import type {RetryAdvice, Transport} from './transport.js';

const MAX_PAUSE_MS = 30_000;
/** The longest pause that a timer can hold. */
const MAX_TIMER_MS = 2 ** 31 - 1;

const OWN_MACHINE = /^((.+\.)?localhost|127(\.\d+){3}|\[::1\])$/;

/** Whether the agent is out of reach for lack of a network. */
export function isOffline({url}: Transport): boolean {
  if (globalThis.navigator?.onLine !== false) return false;
  const base = globalThis.location?.href;
  return !url || !URL.canParse(url, base) || !OWN_MACHINE.test(new URL(url, base).hostname);
}

interface LineHost {
  readonly client: A2uiClient;
  readonly intake: Intake;
  readonly transport: Transport;
  readonly closed: AbortSignal;
  /** Resolves when the line or the network changes. */
  nextChange(signal: AbortSignal): Promise<void>;
  changed(): void;
}

/** Keeps a transport's `open` going: a socket, a feed, or what it has to fetch before its first turn. */
export class Line {
  /** `idle` while turns can go. */
  status: ConnectionStatus = 'idle';
  readonly #host: LineHost;
  #link: ClientLink | undefined;
  #failures = 0;
  #openedAt = Infinity;

  constructor(host: LineHost) {
    this.#host = host;
  }

  async keepOpen(): Promise<void> {
    const {client, intake, transport, closed} = this.#host;
    this.#failures = 0;
    this.#set('connecting');
    intake.expectReply();
    const onOpen = () => {
      this.#openedAt = Date.now();
      this.#set('idle');
    };
    this.#link ??= new ClientLink(client, intake, closed, onOpen, {
      kind: 'feed',
      turnId: ON_A_FEED,
    });
    while (!closed.aborted) {
      try {
        return await transport.open!(this.#link);
      } catch (error) {
        const pause = closed.aborted ? undefined : this.#pauseAfter(error);
        if (pause === undefined) return this.dropUnfinished();
        await new Promise((resolve) => setTimeout(resolve, Math.min(pause, MAX_TIMER_MS)));
        while (isOffline(transport) && !closed.aborted) await this.#host.nextChange(closed);
      }
    }
  }

  /** What comes after this is another text. */
  endText(): void {
    this.#link?.endText();
  }

  dropUnfinished(): void {
    this.#link?.finish('cancel');
  }

  /** Reports a drop, and gives how long to wait. Undefined if the line is given up. */
  #pauseAfter(error: unknown): number | undefined {
    const {retries = 8, retryMs = 500} = this.#host.transport.options ?? {};
    const advice = Object(error) as RetryAdvice;
    // A line that drops as soon as it opens must back off too.
    if (advice.isRoutine || Date.now() - this.#openedAt > retryMs * 10) this.#failures = 0;
    this.#openedAt = Infinity;
    const isFinal = advice.isPermanent || (!advice.isRoutine && this.#failures >= retries);
    if (isFinal || (this.status !== 'reconnecting' && !advice.isRoutine))
      dispatchError(this.#host.client, {
        ...transportError(error),
        severity: isFinal ? 'error' : 'warning',
      });
    this.#set(isFinal ? 'failed' : 'reconnecting');
    if (isFinal) return undefined;

    const backOff =
      Math.min(retryMs * 2 ** this.#failures, MAX_PAUSE_MS) * (0.75 + Math.random() / 2);
    const isFirst = this.#failures === 0;
    this.#failures++;
    if (advice.retryMs === undefined) return backOff;
    return isFirst ? advice.retryMs : Math.max(advice.retryMs, backOff);
  }

  #set(status: ConnectionStatus): void {
    if (!this.#host.closed.aborted) this.status = status;
    this.#host.changed();
  }
}
