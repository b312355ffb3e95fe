import {toText} from '../common/coerce.js';
import {parseJson} from '../input/failure-words.js';
import type {ReplyPart} from '../input/reply-part.js';
import {RENDER_TOOL} from '../protocol/render-tool.js';
import type {ToolCall} from './event-map.js';

/** For a call that has only a position, which the next step or reply uses again. */
const madeUpId = () => `call-${Math.random().toString(36).slice(2)}`;

/** Follows the calls of the agent's own tools through one reply, and tells of each change. */
export class ToolCalls {
  readonly #calls = new Map<string, ToolCall>();
  /** By the id in its parts, a call's own id and its arguments so far as JSON text. */
  readonly #arriving = new Map<string, {id: string; text: string}>();
  readonly #tell: (call: ToolCall) => void;

  constructor(tell: (call: ToolCall) => void) {
    this.#tell = tell;
  }

  take(part: ReplyPart): void {
    if (part.kind === 'call') this.#takeCall(part);
    else if (part.kind === 'result') {
      const {id, name, input, output, outcome: state = 'done'} = part;
      const own = this.#arriving.get(id)?.id ?? id;
      this.#change(own, {
        ...(!!name && {name: toText(name), input: this.#calls.get(own)?.input ?? input}),
        state,
        output,
      });
    } else if (part.kind === 'pause')
      for (const {callId, ...question} of part.questions ?? [])
        this.#change(callId ?? question.id, {state: 'asking', question});
  }

  #takeCall(part: ReplyPart & {kind: 'call'}): void {
    const {id: key, name, piece, input} = part;
    if (name) {
      const id = toText('callId' in part ? part.callId : key) || madeUpId();
      this.#calls.set(id, {id, name: toText(name), state: 'running'});
      this.#arriving.set(key, {id, text: ''});
    }
    const call = this.#arriving.get(key);
    if (!call || this.#calls.get(call.id)!.name === RENDER_TOOL) return;
    call.text += toText(piece);
    const given = input ?? (toText(piece).trimEnd().endsWith('}') ? call.text : undefined);
    const whole = typeof given === 'string' ? (parseJson(given) ?? input) : given;
    if (name || whole) this.#change(call.id, {input: whole});
  }

  /** The result of a call that an earlier reply made may have no name. */
  #change(id: string, changes: Partial<ToolCall>): void {
    const {question: _asked, ...known} = this.#calls.get(id) ?? {id, name: '', state: 'running'};
    const call = {...known, ...changes} as ToolCall;
    this.#calls.set(id, call);
    if (call.name !== RENDER_TOOL) this.#tell(call);
  }
}
