import {toText} from '../common/coerce.js';
import {parseJson} from '../input/failure-words.js';
import type {ReplyPart} from '../input/reply-part.js';
import {RENDER_TOOL} from '../protocol/render-tool.js';
import type {ToolCall} from './event-map.js';

/** Follows the calls of the agent's own tools through one reply, and tells of each change. */
export class ToolCalls {
  readonly #calls = new Map<string, ToolCall>();
  /** By call, its arguments so far as JSON text. */
  readonly #pieces = new Map<string, string>();
  readonly #tell: (call: ToolCall) => void;

  constructor(tell: (call: ToolCall) => void) {
    this.#tell = tell;
  }

  take(part: ReplyPart): void {
    if (part.kind === 'call') this.#takeCall(part);
    else if (part.kind === 'result')
      this.#change(part.id, {state: part.outcome ?? 'done', output: part.output});
    else if (part.kind === 'pause')
      for (const {callId, ...question} of part.questions ?? [])
        this.#change(callId ?? question.id, {state: 'asking', question});
  }

  #takeCall({id, name, piece, input}: ReplyPart & {kind: 'call'}): void {
    if (name) {
      this.#calls.delete(id);
      this.#pieces.delete(id);
    }
    if (!name && !this.#calls.has(id)) return;
    const isOurs = (name ?? this.#calls.get(id)!.name) === RENDER_TOOL;
    const text = isOurs ? '' : (this.#pieces.get(id) ?? '') + toText(piece);
    this.#pieces.set(id, text);
    const given = input ?? (toText(piece).trimEnd().endsWith('}') ? text : undefined);
    const whole = typeof given === 'string' ? parseJson(given) : given;
    if (name || whole) this.#change(id, {...(!!name && {name: toText(name)}), input: whole});
  }

  /** The result of a call that an earlier reply made has no name. */
  #change(id: string, changes: Partial<ToolCall>): void {
    const {question: _asked, ...known} = this.#calls.get(id) ?? {id, name: '', state: 'running'};
    const call = {...known, ...changes} as ToolCall;
    this.#calls.set(id, call);
    if (call.name !== RENDER_TOOL) this.#tell(call);
  }
}
