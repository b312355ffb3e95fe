import type {ReplyPart} from '../reply-part.js';

let blockCount = 0;

/**
 * Gives each text part of the AI SDK its block. That a part has ended says too little: the model may be
 * done, a citation may have split its text, or the SDK may be about to try the call again. The next event tells.
 */
export class AiSdkTexts {
  readonly #open = new Map<unknown, string>();
  #ended: {id: unknown; block: string} | undefined;
  #hasSources = false;

  get hasOpenPart(): boolean {
    return this.#open.size > 0;
  }

  /** Undefined for a piece whose part was never begun, as in our own route's stream. */
  blockOf(id: unknown): string | undefined {
    return this.#open.get(id);
  }

  /** Takes each event. Gives the end of a text, if this event shows that it is over. */
  take(type: string, id: unknown): ReplyPart[] {
    const ended = this.#ended;
    this.#hasSources = type.startsWith('source-') || (this.#hasSources && type !== 'start-step');
    if (/^(source|data)-|-delta$|metadata/.test(type)) return [];
    if (type === 'reset-step') this.#open.clear();
    const block = type === 'text-end' && this.#open.get(id);
    this.#ended = block ? {id, block} : undefined;
    if (block) this.#open.delete(id);
    if (type === 'text-start') {
      // Anthropic numbers the parts that its citations make.
      const goesOn = ended && (this.#hasSources || Number(id) === Number(ended.id) + 1);
      this.#open.set(id, goesOn ? ended.block : `part-${++blockCount}`);
      if (goesOn) return [];
    }
    if (!ended || type === 'reset-step') return [];
    return [{kind: 'end', block: ended.block, mayStartOver: /^(text|reasoning)-start/.test(type)}];
  }
}
