import type {A2uiClient} from '../client/client.js';
import {peekError} from '../client/error-event.js';
import {toWire} from '../common/json.js';
import type {SecretOptions} from '../model/secret-options.js';
import type {Surface} from '../model/surface.js';
import type {Attachment, Transport, Turn} from '../transports/transport.js';
import {TransportLine, type AgentLine} from './agent-line.js';
import type {ChatTurn} from './chat-turn.js';
import {notice, type Entry, type EntryOf, type Notice} from './entries.js';
import {Follower} from './follower.js';
import {
  censorFor,
  checkConversation,
  loadTurns,
  retiredStatesIn,
  saveTurns,
  type SavedConversation,
} from './saved.js';
import {Transcript} from './transcript.js';
import {keepTypedForRetry} from './typed-before.js';

/** A chat with no DOM: its log, and all that a user can do in it. It raises `change` when any of that has changed. */
export class Conversation extends EventTarget {
  /** Holds the surfaces, and takes `catalogs`, `handlers` and the other settings. */
  readonly client: A2uiClient;
  /** @internal */
  readonly transcript: Transcript;
  /** @internal The turns that the latest `change` event is about. */
  changedTurns: ReadonlySet<ChatTurn> = new Set();
  readonly #line: AgentLine;
  readonly #follower: Follower;
  /** The turns that have changed, come or gone since the last event. */
  #changed: Set<ChatTurn> | undefined;
  #entries: readonly Entry[] | undefined;
  #notice: Notice | undefined;
  /** The turn that the notice is about. */
  #troubled: ChatTurn | undefined;
  /** For each prompt that waits, what sends it, or with false, gives it up. */
  readonly #waiting: ((goes: boolean) => void)[] = [];
  readonly #answers = new Map<string, boolean>();
  /** The surfaces in which the user may have entered something. */
  readonly #edited = new WeakSet<Surface>();
  /** Turns that were saved with nothing but their entries. */
  readonly #legacy = new WeakSet<ChatTurn>();
  /** What `load` was given, until it shows. */
  #loading: SavedConversation | undefined;

  constructor(client: A2uiClient, transport: Transport);
  /** @internal */
  constructor(client: A2uiClient, line: AgentLine);
  constructor(client: A2uiClient, agent: Transport | AgentLine) {
    super();
    this.client = client;
    this.transcript = new Transcript(client, (turn) => this.#noteChange(turn));
    this.#follower = new Follower(client, this.transcript, {
      began: (turn) => this.#began(turn),
      tell: (...told) => this.#tell(...told),
      ended: (turn) => this.#ended(turn),
    });
    const {pipeline} = client.parts;
    pipeline.listener = this.#follower;
    pipeline.follow((trace) => {
      if (trace.kind !== 'edit') return;
      this.#edited.add(trace.surface);
      this.dispatchEvent(new Event('edit'));
    });
    client.addEventListener('a2ui-error', (event) => this.#follower.noteError(peekError(event)));
    client.addEventListener('a2ui-change', ({detail}) => {
      if (!this.#loading) this.transcript.cards.look();
      if (!detail.busy && !this.busy) this.transcript.latest?.finishTexts();
    });
    this.#line = 'current' in agent ? agent : new TransportLine(client, agent);
    if (this.#line instanceof TransportLine) {
      client.addEventListener('a2ui-prompt', ({detail}) => void this.send(detail.prompt));
      this.#line.current();
    }
    this.transcript.cards.look();
  }

  /** The log, oldest first. It is the same array until something in it changes. */
  get entries(): readonly Entry[] {
    this.#entries ??= this.transcript.turns.flatMap(({entries}) => entries);
    return this.#entries;
  }

  /** A reply is under way. */
  get busy(): boolean {
    return this.#follower.isBusy;
  }

  /** It stays until the user does something new. */
  get notice(): Notice | undefined {
    return this.#notice;
  }

  /** @internal Its notice is the conversation's. */
  get troubledTurn(): ChatTurn | undefined {
    return this.#troubled;
  }

  get canRetry(): boolean {
    return !!this.#troubled?.request && this.#notice?.kind !== 'paused';
  }

  /** Whether `regenerate` and `edit` would do anything: the last turn is a prompt, and its reply has ended. */
  get canRegenerate(): boolean {
    const last = this.transcript.turns.at(-1);
    return !this.busy && !!last?.prompt && !!last.request;
  }

  /** Sends a prompt, after the reply under way. It gives whether the agent answered, and never rejects. */
  send(prompt: string, attachments: Attachment[] = []): Promise<boolean> {
    const turn = this.#promptTurn(prompt, attachments);
    if (!this.busy && !this.#waiting.length) return this.#run(this.transcript.add(turn));
    turn.set({status: 'waiting'});
    turn.change(turn.prompt!.id, {waiting: true});
    this.transcript.add(turn);
    return new Promise((resolve) =>
      this.#waiting.push((goes) => {
        turn.change(turn.prompt!.id, {waiting: false});
        resolve(goes && this.#run(turn));
      }),
    );
  }

  /** Stops the replies under way. What they have shown stays. */
  stop(): void {
    this.#line.current()?.abort();
  }

  /** Sends the turn again that the notice is about, in the place of its reply. */
  async retry(): Promise<boolean> {
    const failed = this.#troubled;
    if (!failed || !this.canRetry) return false;
    const {prompt} = failed;
    const turn = prompt
      ? this.#promptTurn(prompt.text, prompt.attachments)
      : this.transcript.newTurn();
    if (!prompt) turn.set({request: failed.request});
    // The user may have begun to fill in a form that was cut off.
    return this.#replace(failed, turn, (surface) => this.#edited.has(surface));
  }

  /** Asks for another reply to the last prompt, and takes back all that the old one did on screen. */
  regenerate(): Promise<boolean> {
    return this.edit(this.transcript.latest?.prompt?.text ?? '');
  }

  /** The same with other words. The prompt keeps its files. */
  async edit(prompt: string): Promise<boolean> {
    if (!this.canRegenerate) return false;
    const last = this.transcript.latest!;
    return this.#replace(last, this.#promptTurn(prompt, last.prompt!.attachments), () => false);
  }

  /** Approves or declines a tool call that is `asking`. The answers go when all of a reply's questions have one. */
  async answer(questionId: string, approved: boolean): Promise<boolean> {
    const [turn, entry] =
      this.#questions().find(([, {call}]) => call.question?.id === questionId) ?? [];
    if (!turn || !entry) return false;
    settleQuestion(turn, entry, approved);
    this.#answers.set(questionId, approved);
    if (this.#questions().length) return true;
    const approvals = [...this.#answers].map(([id, approved]) => ({id, approved}));
    const next = this.transcript.newTurn();
    next.set({request: {messages: [], approvals}});
    return this.#run(this.transcript.add(next));
  }

  /** The whole conversation, as JSON that `load` takes in this and every later release. */
  save(options?: SecretOptions): SavedConversation {
    // First, since it finds the secrets that the fields hold now.
    const state = this.client.save({secrets: true});
    const censor = censorFor(this.client, options?.secrets);
    const saved = this.#loading ?? {
      format: 1,
      ...saveTurns(this.transcript.turns, censor, this.#legacy),
      state,
      transport: this.#line.save(),
    };
    // A transport's history may hold the actions that were sent.
    const transport = censor.json(toWire(saved.transport));
    return toWire({...saved, state: censor.state(saved.state), transport});
  }

  /** Replaces the conversation with a saved one. Rejects, changing nothing, on anything else. */
  async load(conversation: SavedConversation): Promise<void> {
    const saved = checkConversation(toWire(conversation));
    const {client, transcript} = this;
    this.#loading = saved;
    this.#follower.forget();
    for (const giveUp of this.#waiting.splice(0)) giveUp(false);
    transcript.clear();
    this.#tell(undefined);
    this.#line.load(saved.transport ?? {});
    client.load(saved.state);
    client.parts.intake.whenReady(
      retiredStatesIn(saved).flatMap(({messages}) => messages),
      () => {},
    );
    await client.whenSettled();
    if (this.#loading !== saved) return;
    this.#loading = undefined;
    const meanwhile = transcript.turns.splice(0);
    loadTurns(saved, transcript, client, this.#legacy);
    transcript.turns.push(...meanwhile);
    transcript.cards.look();
    for (const surface of client.surfaces) {
      this.#edited.add(surface);
      keepTypedForRetry(surface, client);
    }
    this.#tell(transcript.latest?.notice, transcript.latest);
  }

  /** Stops what is under way, and closes a socket or a feed. The next prompt connects again. */
  close(): void {
    for (const giveUp of this.#waiting.splice(0)) giveUp(false);
    if (this.#line instanceof TransportLine) this.#line.close();
  }

  #promptTurn(text: string, attachments: Attachment[]): ChatTurn {
    const turn = this.transcript.newTurn();
    turn.add({kind: 'prompt', text, attachments, waiting: false});
    turn.set({request: {prompt: text, messages: [], ...(attachments.length && {attachments})}});
    return turn;
  }

  #replace(old: ChatTurn, turn: ChatTurn, stays: (surface: Surface) => boolean): Promise<boolean> {
    this.#follower.forget(old);
    if (old.status === 'running') this.#line.current()?.abortTurn(old.id);
    this.transcript.remove(old);
    this.transcript.add(turn);
    turn.set({status: 'running'});
    this.#tell(undefined);
    const takeBack = () => {
      this.transcript.cards.takeBack(old, turn, stays);
      return this.#run(turn, old.id);
    };
    // A reply that is stopped keeps what it has shown, a moment later.
    return old.status === 'running'
      ? new Promise((resolve) => setTimeout(resolve)).then(takeBack)
      : takeBack();
  }

  async #run(turn: ChatTurn, replaces?: string): Promise<boolean> {
    const {replaces: _earlier, ...given} = turn.request!;
    // A press sends the data that it was made with.
    const metadata = given.messages.length ? given.metadata : this.client.getMetadata();
    const request: Turn = {...given, metadata, ...(replaces && {replaces})};
    const connection = this.#line.current();
    if (connection) return connection.sendTurn(request, turn.id);
    turn.set({status: 'failed', notice: notice('failed')});
    this.#ended(turn);
    return false;
  }

  #began(turn: ChatTurn): void {
    this.#tell(undefined);
    this.#answers.clear();
    // To go on without an answer is to decline.
    if (!turn.hasAnswer)
      for (const [asker, entry] of this.#questions()) settleQuestion(asker, entry, false);
    for (const earlier of this.transcript.turns.slice(-5))
      if (earlier !== turn && earlier.request && !/running|waiting/.test(earlier.status)) {
        earlier.before.clear();
        earlier.set({request: undefined});
      }
  }

  #ended(turn: ChatTurn): void {
    if (turn.notice || this.#troubled === turn) this.#tell(turn.notice, turn);
    if (!this.busy) this.#waiting.shift()?.(true);
  }

  #questions(): [ChatTurn, EntryOf<'tool'>][] {
    return this.transcript.turns
      .slice(-5)
      .flatMap((turn) =>
        turn.entries.flatMap((each): [ChatTurn, EntryOf<'tool'>][] =>
          each.kind === 'tool' && each.call.state === 'asking' ? [[turn, each]] : [],
        ),
      );
  }

  #tell(told: Notice | undefined, turn?: ChatTurn): void {
    const before = this.#troubled;
    this.#notice = told;
    this.#troubled = told && turn;
    this.#noteChange(before);
  }

  #noteChange(turn: ChatTurn | undefined): void {
    this.#entries = undefined;
    if (!this.#changed) {
      const changed = new Set<ChatTurn>();
      this.#changed = changed;
      const dispatch = () => {
        this.#changed = undefined;
        this.changedTurns = changed;
        this.dispatchEvent(new Event('change'));
      };
      this.client.parts.work.track(Promise.resolve().then(dispatch));
    }
    if (turn) this.#changed.add(turn);
  }
}

function settleQuestion(turn: ChatTurn, {id, call}: EntryOf<'tool'>, approved: boolean): void {
  // A question that is about no tool gets no result.
  const state = !approved ? 'declined' : call.name ? 'running' : 'done';
  turn.change(id, {call: {...call, state}, active: state === 'running'});
}
