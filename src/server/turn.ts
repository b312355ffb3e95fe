import {describeData} from '../protocol/for-model.js';
import {admit} from './admit.js';
import {
  asItStands,
  noteArrival,
  settle,
  takeBack,
  type OpenTurn,
  type StoredConversation,
} from './conversation/conversation.js';
import type {Address} from './conversation/conversations.js';
import {historyFor} from './conversation/history.js';
import {tokensIn} from './conversation/past-turn.js';
import {eventResponse} from './event-response.js';
import {forPage, record, type ReplyEvent} from './events.js';
import {FAILURE_WORDS, TurnFailure, type ModelRequest} from './models/model.js';
import type {AgentContext, TurnReport} from './options.js';
import type {PostedTurn} from './posted-turn.js';
import {arrivedTwice, logFailure} from './refusal.js';
import {Reply} from './reply.js';
import type {Setup} from './setup.js';

/** Of the history, the data of `sendDataModel` surfaces may take this share. */
const DATA_SHARE = 0.5;

/** One turn of a conversation, from its request to its place in the store. */
export class Turn {
  readonly #posted: PostedTurn & Address;
  readonly #context: AgentContext;
  readonly #setup: Setup;
  readonly #beganAt: number;

  constructor(posted: PostedTurn & Address, context: AgentContext, setup: Setup, beganAt: number) {
    this.#posted = posted;
    this.#context = context;
    this.#setup = setup;
    this.#beganAt = beganAt;
  }

  /** Throws a `Response` if the turn is refused. */
  async answer(request: Request): Promise<Response> {
    const [posted, setup] = [this.#posted, this.#setup];
    const said = await admit(posted, setup);
    const {instructions, tools} = setup.options;
    const [own, toolSet] = await Promise.all([
      typeof instructions === 'function' ? instructions(this.#context) : instructions,
      typeof tools === 'function' ? tools(this.#context) : tools,
    ]);
    const system = own ? `${setup.prompt()}\n## Your task\n${own}\n` : setup.prompt();
    const turn: OpenTurn = {
      id: posted.turnId,
      said,
      events: [],
      status: 'running',
      aliveAt: Date.now(),
    };
    const before = await setup.conversations.change(posted, (each) => this.#begin(each, turn));
    const messages = historyFor(before, said + this.#dataNote(), setup);

    return eventResponse(request, (send, signal) =>
      setup.conversations.whileRunning(posted, turn, () =>
        this.#stream(turn, before, {system, messages, tools: toolSet, signal}, send),
      ),
    );
  }

  /** Gives the conversation as it stood before. */
  #begin(conversation: StoredConversation, turn: OpenTurn): StoredConversation {
    if (!noteArrival(conversation, turn.id)) throw arrivedTwice();
    takeBack(conversation, this.#posted.replaces);
    settle(conversation, this.#setup);
    const before = asItStands(conversation, this.#setup);
    conversation.open.push(turn);
    return before;
  }

  /** Only the latest data matters, so it stays out of the history. */
  #dataNote(): string {
    const {metadata} = this.#posted;
    if (!metadata) return '';
    const note = describeData(metadata);
    const fits = tokensIn(note) <= this.#setup.limits.historyTokens * DATA_SHARE;
    return `\n\n${fits ? note : 'The data that the interface holds now is too large to show you.'}`;
  }

  async #stream(
    turn: OpenTurn,
    before: StoredConversation,
    request: ModelRequest,
    send: (event: ReplyEvent) => void,
  ): Promise<void> {
    send({type: 'start'});
    const reply = new Reply(this.#setup, new Map(before.surfaces), (event) => {
      record(turn.events, event);
      send(forPage(event));
    });
    let failure = await reply.run(request).then(
      () => undefined,
      (cause: unknown) =>
        cause instanceof TurnFailure
          ? cause
          : new TurnFailure('failed', 'The route failed.', {cause}),
    );
    const wasStopped = !!failure && request.signal.aborted;
    // Before the page hears of the end, so that its next turn finds this one.
    await this.#store(turn, failure ? 'cut' : 'done').catch((cause: unknown) => {
      failure ??= new TurnFailure('unsaved', 'The store failed.', {cause});
    });
    const {tellsCause} = this.#setup.options;
    const errorText = failure && (tellsCause ? failure.message : FAILURE_WORDS[failure.kind]);
    send(errorText ? {type: 'error', errorText} : {type: 'finish'});
    this.#report(reply, wasStopped ? 'stopped' : failure);
  }

  #store({id, events}: OpenTurn, status: OpenTurn['status']): Promise<void> {
    return this.#setup.conversations.change(this.#posted, (conversation) => {
      // It is gone if a later turn has taken it back.
      Object.assign(conversation.open.find((each) => each.id === id) ?? {}, {events, status});
      settle(conversation, this.#setup);
    });
  }

  #report(reply: Reply, ending: TurnFailure | 'stopped' | undefined): void {
    const {onTurn} = this.#setup.options;
    const failure = ending !== 'stopped' && ending?.kind !== 'broken' ? ending : undefined;
    if (!onTurn) return failure && logFailure(failure.message, failure.cause ?? '');
    const {conversationId, turnId} = this.#posted;
    const report: TurnReport = {
      conversationId,
      turnId,
      context: this.#context,
      outcome: ending === 'stopped' ? ending : failure ? 'failed' : ending ? 'broken' : 'done',
      tokens: reply.tokens,
      firstUiMs: reply.firstUiAt && reply.firstUiAt - this.#beganAt,
      totalMs: performance.now() - this.#beganAt,
      errors: reply.firstErrors,
      repairs: reply.repairs,
      remainingErrors: reply.findings.errors,
      ...(failure && {failure}),
    };
    // The reply does not wait for the host's logging, and does not fail with it.
    (async () => onTurn(report))().catch((error: unknown) => logFailure('onTurn failed.', error));
  }
}
