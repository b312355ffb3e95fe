import type {A2uiClient} from '../client/client.js';
import type {AgentText, ToolCall} from '../client/event-map.js';
import {ON_A_FEED, type ReplyListener, type TurnEnding} from '../client/listener.js';
import type {A2uiError, ErrorCode} from '../common/errors.js';
import type {Operation} from '../model/operations.js';
import type {Turn} from '../transports/transport.js';
import type {ChatTurn} from './chat-turn.js';
import {noticeAfter, type Watched} from './endings.js';
import {notice, type Notice} from './entries.js';
import type {Transcript} from './transcript.js';

const STALL_MS = 25_000;

/** The errors that leave a part of a reply out. */
const OF_THE_REPLY =
  /^(PARSE|INCOMPLETE|VALIDATION|UNKNOWN|CATALOG|INTEGRITY|POLICY|LIMIT|UNALLOWED|LOAD)/;

interface Running extends Watched {
  turn: ChatTurn;
  timer?: ReturnType<typeof setTimeout>;
}

export interface FollowerHost {
  /** A turn has begun, or the page is sending a reply's errors back. */
  began(turn: ChatTurn): void;
  /** @param turn The one that a retry would send again. */
  tell(notice: Notice | undefined, turn?: ChatTurn): void;
  ended(turn: ChatTurn): void;
}

/** Follows the turns that are under way, whoever has sent them, and writes their replies into the transcript. */
export class Follower implements ReplyListener {
  /** By the id that the connection uses. */
  readonly #running = new Map<string, Running>();
  /** The turns that only carry a function call or its answer, and have no place in the log. */
  readonly #calls = new Set<string>();
  readonly #client: A2uiClient;
  readonly #transcript: Transcript;
  readonly #host: FollowerHost;

  constructor(client: A2uiClient, transcript: Transcript, host: FollowerHost) {
    this.#client = client;
    this.#transcript = transcript;
    this.#host = host;
  }

  get isBusy(): boolean {
    return this.#running.size > 0;
  }

  /** What still comes for the turns under way, or for this one, is dropped. */
  forget(only?: ChatTurn): void {
    for (const [id, {turn, timer}] of this.#running) {
      if (only && turn !== only) continue;
      clearTimeout(timer);
      this.#running.delete(id);
    }
  }

  began(id: string, request: Turn): void {
    const transcript = this.#transcript;
    const [first] = request.messages;
    if (Object.keys(first ?? {}).some((key) => key.includes('Function')))
      return void this.#calls.add(id);
    // The errors that the page sends back go on with the reply that had them.
    const isUsers = !first?.['error'];
    const turn =
      (isUsers ? transcript.turns.findLast((each) => each.id === id) : transcript.latest) ??
      transcript.add(transcript.newTurn(id));
    turn.set({status: 'running', notice: undefined, ...(isUsers && {request})});
    const running = {
      turn,
      hadInput: false,
      hadError: false,
      surfaces: new Set<string>(),
      faulty: [],
    };
    this.#running.set(id, running);
    this.#awaitMore(running);
    this.#host.began(turn);
  }

  ended(id: string, ending: TurnEnding): void {
    const running = this.#running.get(id);
    this.#calls.delete(id);
    if (!running) return;
    const {turn, timer} = running;
    clearTimeout(timer);
    this.#running.delete(id);
    this.#transcript.cards.look();
    if (
      [...this.#running.values()].some((other) => other.turn === turn) &&
      ending.outcome === 'done'
    )
      return;
    turn.finishTexts();
    if (!this.isBusy) this.#transcript.endTools();
    const isPaused = turn.notice?.kind === 'paused' && ending.outcome === 'done';
    const found = isPaused
      ? turn.notice
      : noticeAfter(turn, ending, running, (surfaceId) => this.#client.getSurface(surfaceId));
    turn.set({status: ending.outcome, notice: found});
    this.#host.ended(turn);
  }

  said(text: AgentText, id: string | undefined): void {
    const [turn, running] = [this.#turnFor(id), this.#running.get(id ?? '')];
    // The errors of a draft go with it.
    if (running && text.replaces) running.hadError = false;
    if (turn) this.#transcript.say(turn, text, turn.status === 'running' || this.#client.busy);
  }

  reasoned(text: string, id: string | undefined): void {
    const turn = this.#turnFor(id);
    if (turn) this.#transcript.reason(turn, text, turn.status === 'running');
  }

  usedTool(call: ToolCall, id: string | undefined): void {
    const turn = this.#turnFor(id);
    if (turn) this.#transcript.useTool(turn, call);
  }

  willChange(operations: Operation[], id: string | undefined): void {
    // The host's own changes are no part of a reply.
    const turn = id === undefined ? undefined : this.#turnFor(id);
    if (!turn) return;
    this.#transcript.cards.willChange(operations, turn);
    for (const {surfaceId} of operations)
      if (surfaceId) this.#running.get(id!)?.surfaces.add(surfaceId);
  }

  reported({code, severity, trusted, surfaceId = '', componentId = ''}: A2uiError): void {
    const running = [...this.#running.values()].at(-1);
    if (!running || severity !== 'error' || trusted || !OF_THE_REPLY.test(code)) return;
    const surface = this.#client.getSurface(surfaceId);
    const definition = surface?.definitionOf(componentId);
    running.hadError = true;
    if (definition) running.faulty.push([surface!, definition]);
  }

  /** For the errors that are not about what a reply holds. */
  noteError({code, severity, surfaceId = '', componentId = '', agentMessage}: A2uiError): void {
    const running = [...this.#running.values()].at(-1);
    if (code === 'TURN_PAUSED') return this.#notePause(running?.turn, agentMessage);
    if (severity !== 'error') return;
    const definition = this.#client.getSurface(surfaceId)?.definitionOf(componentId);
    if (isFailedHandler(code, definition?.actions)) this.#host.tell(notice('actionFailed'));
    else if (code === 'TRANSPORT_FAILED' && !running)
      this.#host.tell(notice('failed', agentMessage));
  }

  /** A question with buttons says it all. */
  #notePause(turn: ChatTurn | undefined, words: string | undefined): void {
    const {entries = []} = turn ?? this.#transcript.latest ?? {};
    if (entries.some((each) => each.kind === 'tool' && each.call.state === 'asking')) return;
    if (turn) turn.set({notice: notice('paused', words)});
    else this.#host.tell(notice('paused', words));
  }

  #turnFor(id: string | undefined): ChatTurn | undefined {
    const transcript = this.#transcript;
    if (id === undefined || id === ON_A_FEED || this.#calls.has(id))
      return transcript.latest ?? transcript.add(transcript.newTurn());
    const running = this.#running.get(id);
    // A transport of the host's may go on talking after its turn has ended.
    if (!running) return transcript.turns.findLast((turn) => turn.id === id);
    running.hadInput = true;
    this.#awaitMore(running);
    return running.turn;
  }

  #awaitMore(running: Running): void {
    const {turn} = running;
    clearTimeout(running.timer);
    running.timer = setTimeout(() => {
      turn.set({notice: notice('stalled')});
      this.#host.tell(turn.notice, turn);
    }, STALL_MS);
    if (turn.notice?.kind !== 'stalled') return;
    turn.set({notice: undefined});
    this.#host.tell(undefined);
  }
}

/** An action with steps has told of its failure at its control. */
const isFailedHandler = (code: ErrorCode, actions: object[] = []) =>
  code === 'EXECUTION_ERROR' && actions.some((action) => 'name' in action);
