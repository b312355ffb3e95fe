import type {AgentSubscriber, Interrupt, Message} from '@ag-ui/client';
import {agentFailure} from '../../common/errors.js';
import {member} from '../../common/json.js';
import {parseJson, wordsIn} from '../../input/failure-words.js';
import {operationsIn} from '../../protocol/render-tool.js';
import {cutOff} from '../request.js';
import type {Link} from '../transport.js';
import {callIn} from './history.js';
import {questionsIn, type Answer} from './interrupts.js';

/** Shows the events of one run, and keeps how it ended. */
export class Run {
  hasBegun = false;
  /** The server has sent the run's last event. */
  hasEnded = false;
  /** The server has refused it, because the thread is still busy with another. */
  foundThreadBusy = false;
  interrupts: Interrupt[] = [];
  #error: Error | undefined;
  #haveActivitiesChanged = false;
  /** By activity, why it has not become a surface. */
  readonly #unbuilt = new Map<string, string | undefined>();
  /** The messages from before the run. */
  readonly #earlier: Set<string>;
  readonly #notTheAgents = new Set<string>();
  #hasStreamedText = false;
  /** By call, the answers to interrupts that the agent has not given a result for. */
  readonly #answers: Map<string, Answer['outcome']>;
  readonly #history: Message[];
  readonly #link: Link;
  readonly #shown: Map<string, unknown[]>;

  /** @param shown By activity, the messages that have applied. It outlasts the run. */
  constructor(link: Link, shown: Map<string, unknown[]>, history: Message[], answers: Answer[]) {
    this.#history = history;
    this.#answers = new Map(answers.map(({callId, outcome}) => [callId, outcome]));
    this.#link = link;
    this.#shown = shown;
    this.#earlier = new Set(history.map(({id}) => id));
  }

  get failure(): Error | undefined {
    if (this.#error || !this.hasEnded) return this.#error ?? cutOff();
    const [words] = this.#unbuilt.values();
    return this.#unbuilt.size
      ? agentFailure(words, 'The agent could not build its interface')
      : undefined;
  }

  readonly subscriber: AgentSubscriber = {
    onRunStartedEvent: () => {
      this.hasBegun = true;
      this.#link.connected();
      for (const [id, outcome] of this.#answers) if (outcome) this.#tellResult(id, outcome);
    },
    onReasoningMessageContentEvent: ({event}) =>
      this.#link.take({kind: 'reasoning', text: event.delta}),
    onTextMessageStartEvent: ({event}) => {
      if ((event.role ?? 'assistant') !== 'assistant') this.#notTheAgents.add(event.messageId);
    },
    onTextMessageContentEvent: ({event: {messageId, delta}}) => {
      if (this.#notTheAgents.has(messageId)) return;
      this.#hasStreamedText = true;
      this.#link.take({kind: 'text', text: delta, block: messageId});
    },
    onToolCallStartEvent: ({event}) =>
      this.#link.take({kind: 'call', id: event.toolCallId, name: event.toolCallName}),
    onToolCallArgsEvent: ({event}) =>
      this.#link.take({kind: 'call', id: event.toolCallId, piece: event.delta}),
    onToolCallResultEvent: ({event: {toolCallId, content}}) => {
      // An agent tells of a declined call as it does of any other.
      if ((this.#answers.get(toolCallId) ?? 'running') !== 'running') return;
      this.#answers.delete(toolCallId);
      const output = typeof content === 'string' ? (parseJson(content) ?? content) : content;
      // The event has no mark for a failure. This is how CopilotKit writes one.
      const hasFailed = typeof content === 'string' && content.startsWith('Error: ');
      this.#tellResult(toolCallId, hasFailed ? 'failed' : undefined, output);
    },
    onCustomEvent: ({event: {name, value}}) => this.#link.take({kind: 'event', name, data: value}),
    onEvent: ({event}) => {
      this.#haveActivitiesChanged ||= /^(ACTIVITY|MESSAGES)_/.test(event.type);
    },
    onMessagesChanged: ({messages}) => {
      if (this.#haveActivitiesChanged) messages.forEach((message) => this.#showActivity(message));
      this.#haveActivitiesChanged = false;
    },
    onRunFinishedEvent: ({event: {outcome}, messages}) => {
      this.hasEnded = true;
      this.#sayUnstreamed(messages);
      if (outcome?.type === 'cancelled')
        return void (this.#error = agentFailure("The agent's run was cancelled."));
      for (const [id, answered] of this.#answers) if (answered === 'running') this.#tellResult(id);
      if (outcome?.type !== 'interrupt') return;
      this.interrupts = outcome.interrupts;
      const words = outcome.interrupts.map(({message, reason}) => message ?? reason).join(' ');
      this.#link.take({kind: 'pause', words, questions: questionsIn(outcome.interrupts)});
    },
    onRunErrorEvent: ({event}) => {
      this.hasEnded = true;
      this.foundThreadBusy = /already running/i.test(event.message);
      this.#error = agentFailure(wordsIn(event.message));
    },
  };

  /** Messages in a result come again as an activity, and show from there. */
  #tellResult(id: string, outcome?: Answer['outcome'], output?: unknown): void {
    const call = callIn(this.#history, id)?.function;
    const input = call && parseJson(call.arguments);
    this.#link.take({kind: 'result', id, name: call?.name, input, output, outcome, isPlain: true});
  }

  #showActivity({id, role, content}: Readonly<Message>): void {
    if (role !== 'activity') return;
    const value = operationsIn(content);
    const status = member(content, 'status');
    const hasFailed = (status === 'failed' || status === 'retrying') && !this.#earlier.has(id);
    // The middleware has taken over from the preview of the tool's arguments.
    if (hasFailed || (value && !this.#earlier.has(id))) this.#link.take({kind: 'dropCalls'});
    if (hasFailed) this.#unbuilt.set(id, wordsIn(content));
    if (!value) return;
    // A new try may come under another id.
    if (!hasFailed && !this.#shown.has(id)) this.#unbuilt.clear();
    this.#link.take({kind: 'messages', value, before: this.#shown.get(id) ?? []});
    this.#shown.set(id, value);
  }

  /** Some agents send their text only in a snapshot of the messages. */
  #sayUnstreamed(messages: readonly Readonly<Message>[]): void {
    if (this.#hasStreamedText) return;
    const sinceUser = messages.slice(messages.findLastIndex(({role}) => role === 'user') + 1);
    for (const {id, role, content} of sinceUser) {
      if (role === 'assistant' && content && !this.#earlier.has(id))
        this.#link.take({kind: 'text', text: content, block: id});
    }
  }
}
