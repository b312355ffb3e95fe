import {describeData} from '../protocol/for-model.js';
import {admit, describePrompt} from './admit.js';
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
import {areFilesRecent} from './conversation/latest-files.js';
import {tokensIn} from './conversation/past-turn.js';
import {describeAnswer, noteEnding, takeAnswers} from './conversation/questions.js';
import {eventResponse} from './event-response.js';
import {forPage, record, type ReplyEvent} from './events.js';
import {withFiles} from './files.js';
import {
  FAILURE_WORDS,
  TurnFailure,
  type Answer,
  type ModelMessage,
  type ModelRequest,
  type Question,
} from './models/model.js';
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
    const {before, answers} = await setup.conversations.change(posted, (each) =>
      this.#begin(each, turn, said),
    );
    const messages = await this.#withFiles(
      historyFor(before, turn.said + this.#dataNote(), setup),
      before,
    );
    const asked = {
      system,
      messages,
      tools: toolSet,
      answers: posted.approvals.length ? answers : [],
    };

    return eventResponse(request, (send, signal) =>
      setup.conversations.whileRunning(posted, turn, () => {
        send({type: 'start'});
        // A prompt or an action in place of an answer has declined them.
        for (const {
          question: {call},
        } of posted.approvals.length ? [] : answers) {
          send(call);
          send({type: 'tool-output-denied', toolCallId: call.toolCallId});
        }
        return this.#stream(turn, before, {...asked, signal}, send);
      }),
    );
  }

  /** Gives the conversation as it stood before, and the answers to its questions. */
  #begin(
    conversation: StoredConversation,
    turn: OpenTurn,
    said: string,
  ): {before: StoredConversation; answers: Answer[]} {
    if (!noteArrival(conversation, turn.id)) throw arrivedTwice();
    const answers = takeAnswers(conversation, this.#posted);
    turn.said = [...answers.map(describeAnswer), said].filter(Boolean).join('\n');
    takeBack(conversation, this.#posted.replaces);
    settle(conversation, this.#setup);
    const before = asItStands(conversation, this.#setup);
    conversation.open.push(turn);
    if (this.#posted.attachments.length) conversation.filesOf = turn.id;
    else if (!areFilesRecent(before)) delete conversation.filesOf;
    return {before, answers};
  }

  /** The model sees the files of this turn, or else those of a recent one. */
  async #withFiles(messages: ModelMessage[], before: StoredConversation): Promise<ModelMessage[]> {
    const [posted, {latestFiles}] = [this.#posted, this.#setup];
    let files = posted.attachments;
    if (files.length) await latestFiles.keep(posted, posted.turnId, files);
    else if (areFilesRecent(before)) files = await latestFiles.read(posted, before.filesOf!);
    else if (before.filesOf) await latestFiles.forget(posted);
    return withFiles(messages, files, describePrompt);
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
    if (
      failure?.kind === 'failed' &&
      !wasStopped &&
      !turn.events.length &&
      this.#posted.attachments.length
    ) {
      failure = new TurnFailure('failedOnFiles', failure.message, {cause: failure.cause});
      // They would fail the next turns too.
      await this.#setup.latestFiles.forget(this.#posted);
    }
    const questions = failure ? [] : reply.questions;
    // Before the page hears of the end, so that its next turn finds this one.
    await this.#store(turn, failure ? 'cut' : 'done', questions).catch((cause: unknown) => {
      failure ??= new TurnFailure('unsaved', 'The store failed.', {cause});
    });
    for (const {id, call} of failure ? [] : questions)
      send({type: 'tool-approval-request', approvalId: id, toolCallId: call.toolCallId});
    const {tellsCause} = this.#setup.options;
    const errorText = failure && (tellsCause ? failure.message : FAILURE_WORDS[failure.kind]);
    send(errorText ? {type: 'error', errorText} : {type: 'finish'});
    this.#report(reply, wasStopped ? 'stopped' : failure);
  }

  #store({id, events}: OpenTurn, status: OpenTurn['status'], asked: Question[]): Promise<void> {
    return this.#setup.conversations.change(this.#posted, (conversation) => {
      // It is gone if a later turn has taken it back.
      const open = conversation.open.find((each) => each.id === id);
      if (open) {
        Object.assign(open, {events, status});
        noteEnding(conversation, id, events, asked);
      }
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
