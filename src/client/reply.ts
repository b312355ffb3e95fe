import {agentFailure, makeError} from '../common/errors.js';
import {isArray, member} from '../common/json.js';
import {parseJson} from '../input/failure-words.js';
import type {ReplyPart} from '../input/reply-part.js';
import {
  componentsOfCall,
  messagesOfCall,
  operationsIn,
  previewOfCall,
  RENDER_TOOL,
} from '../protocol/render-tool.js';
import {newsIn} from '../protocol/snapshots.js';
import type {Applier} from './applier.js';
import {TextReader, type InnerText} from './text-reader.js';
import {ToolCalls} from './tool-calls.js';

/** One text of the agent. */
interface Block {
  reader: TextReader;
  /** The messages that were found in it. */
  messages: unknown[];
}

/** A call of the render tool. It has no reader once it is whole or dropped. */
interface RenderCall {
  reader: TextReader | undefined;
  hasBegun: boolean;
}

/** What is needed to take a step of the model back. */
interface Step {
  takeBack(): void;
  blocks: Set<string>;
  snapshots: Map<string, unknown[]>;
}

let blockCount = 0;

/** A message, a list of them, `{messages}`, or a list of such envelopes. */
export function messagesIn(input: unknown): unknown[] {
  const opened = (each: unknown) =>
    member(each, 'messages') ?? member(each, 'a2ui_operations') ?? each;
  const batch = opened(input);
  return isArray(batch) ? batch.flatMap(opened) : [batch];
}

/** Shows the parts of a reply: text with messages in it, whole messages, and calls of the render tool. */
export class Reply {
  /** One for each text and each call that has not ended. */
  readonly readers = new Set<TextReader>();
  readonly #applier: Applier;
  readonly #blocks = new Map<string, Block>();
  readonly #calls = new Map<string, RenderCall>();
  /** By id, the messages that a part with that id last had. */
  #snapshots = new Map<string, unknown[]>();
  /** The name given to text that came without a block's name. */
  #current: string | undefined;
  #step: Step;
  readonly #tools = new ToolCalls((call) => this.#applier.noteTool(call));

  constructor(applier: Applier) {
    this.#applier = applier;
    this.#step = this.#newStep();
  }

  get isInsideMessage(): boolean {
    return [...this.#blocks.values()].some(({reader}) => reader.isInsideMessage);
  }

  take(parts: ReplyPart[]): void {
    for (const part of parts) if (!this.#applier.isClosed) this.#take(part);
  }

  end(): void {
    for (const name of this.#blocks.keys()) this.#endBlock(name);
    for (const call of this.#calls.values()) this.#endCall(call);
  }

  #take(part: ReplyPart): void {
    this.#tools.take(part);
    switch (part.kind) {
      case 'reasoning':
        return this.#applier.reason(part.text);
      case 'text':
        return this.#say(part.text, part.block, part.isApart);
      case 'restated':
        return this.#restate(part.text, part.block);
      case 'end':
        if (part.mayStartOver) this.#dropIfUnfinished(part.block);
        return this.#endBlock(part.block ?? this.#current);
      case 'step':
        return void (this.#step = this.#newStep());
      case 'resetStep':
        return this.#resetStep();
      case 'event':
        return this.#applier.noteEvent({name: part.name, data: part.data});
      case 'messages':
        return this.#takeMessages(part);
      case 'call':
        return this.#takeCall(part);
      case 'result': {
        const isPlain = part.isPlain || part.outcome === 'failed' || this.#calls.has(part.id);
        const value = isPlain ? undefined : operationsIn(part.output);
        return value && this.#takeMessages({kind: 'messages', value, before: []});
      }
      case 'dropCalls':
        return this.#calls.forEach((call) => this.#endCall(call, 'stop'));
      case 'pause': {
        const details = {severity: 'warning', agentMessage: part.words} as const;
        return this.#applier.report(
          makeError('TURN_PAUSED', `The agent has paused: ${part.words}`, details),
        );
      }
      case 'failure':
        return this.#applier.fail(agentFailure(part.words));
    }
  }

  #say(text: string, given: string | undefined, isApart = false): void {
    if (given === undefined) this.#current ??= `text-${++blockCount}`;
    const name = given ?? this.#current!;
    const block = this.#blocks.get(name) ?? this.#openBlock(name);
    block.reader.write(isApart && !block.reader.isInsideMessage ? `\n\n${text}` : text);
  }

  #newStep(): Step {
    const takeBack = this.#applier.checkpoint();
    return {takeBack, blocks: new Set(), snapshots: new Map(this.#snapshots)};
  }

  #resetStep(): void {
    const {takeBack, blocks, snapshots} = this.#step;
    for (const reader of this.readers) this.#close(reader, 'stop');
    this.#blocks.clear();
    this.#calls.clear();
    for (const block of blocks) this.#applier.say({text: '', block, replaces: true});
    takeBack();
    this.#snapshots = snapshots;
    this.#step = this.#newStep();
  }

  /** A try that broke off between messages looks whole, and its surfaces come again. */
  #dropIfUnfinished(name = ''): void {
    this.#applier.allowRepeats();
    const reader = this.#blocks.get(name)?.reader;
    if (!reader?.isAmongMessages) return;
    this.#blocks.delete(name);
    this.#close(reader, 'stop');
    reader.takeBack();
  }

  #restate(text: string, name: string): void {
    const earlier = this.#blocks.get(name);
    if (earlier) this.#close(earlier.reader, 'stop');
    this.#applier.say({text: '', block: name, replaces: true});
    this.#openBlock(name, earlier?.messages ?? []);
    this.#say(text, name);
  }

  /** @param before The messages of the text that this one replaces. */
  #openBlock(name: string, before?: unknown[]): Block {
    const messages: unknown[] = [];
    const reader = this.#open({
      block: name,
      messagesOf: (message) => {
        messages.push(message);
        return before ? newsIn(before, [message], this.#exists) : [message];
      },
    });
    const block = {reader, messages};
    this.#step.blocks.add(name);
    this.#blocks.set(name, block);
    return block;
  }

  #endBlock(name: string | undefined): void {
    const block = this.#blocks.get(name ?? '');
    if (name === this.#current) this.#current = undefined;
    if (!block) return;
    this.#blocks.delete(name!);
    this.#close(block.reader, 'end');
  }

  #takeMessages({value, id, before}: ReplyPart & {kind: 'messages'}): void {
    if (typeof value === 'string') {
      const reader = this.#open({
        messagesOf: (each) => (before ? newsIn(before, [each], this.#exists) : [each]),
      });
      reader.write(value);
      return this.#close(reader, 'end');
    }
    const messages = messagesIn(value);
    const earlier = before ?? this.#snapshots.get(id ?? '');
    if (id) this.#snapshots.set(id, messages);
    this.#applier.applyWhenReady(messages, () =>
      earlier ? newsIn(earlier, messages, this.#exists) : messages,
    );
  }

  #takeCall({id, name, piece, input}: ReplyPart & {kind: 'call'}): void {
    // Some APIs number their calls, and begin at 0 again in each step.
    const isNew = !!name && (input === undefined || !this.#calls.get(id)?.hasBegun);
    if (isNew) {
      this.#endCall(this.#calls.get(id));
      this.#calls.delete(id);
      if (name === RENDER_TOOL) this.#calls.set(id, {reader: this.#openCall(), hasBegun: false});
    }
    const call = this.#calls.get(id);
    if (!call?.reader) return;
    if (typeof piece === 'string' && piece) {
      call.hasBegun = true;
      call.reader.write(piece);
    }
    if (input === undefined) return;
    if (!call.hasBegun)
      call.reader.write(
        JSON.stringify(typeof input === 'string' ? (parseJson(input) ?? {}) : input),
      );
    this.#endCall(call);
  }

  #openCall(): TextReader {
    return this.#open({
      asMessage: (args) => ({updateComponents: {components: componentsOfCall(args)}}),
      messagesOf: (args) => messagesOfCall(args, this.#applier.renderTarget),
      previewOf: (unfinished) => previewOfCall(unfinished, this.#applier.renderTarget),
    });
  }

  #endCall(call: RenderCall | undefined, how: 'end' | 'stop' = 'end'): void {
    if (!call?.reader) return;
    this.#close(call.reader, how);
    call.reader = undefined;
  }

  #open(inner: InnerText): TextReader {
    const reader = new TextReader(this.#applier, inner);
    this.readers.add(reader);
    return reader;
  }

  #close(reader: TextReader, how: 'end' | 'stop'): void {
    reader[how]();
    this.readers.delete(reader);
  }

  readonly #exists = (surfaceId: unknown) =>
    this.#applier.renderTarget.versionOf(surfaceId) !== undefined;
}
