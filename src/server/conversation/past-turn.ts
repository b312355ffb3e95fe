import type {SavedSurfaces, Screen} from '../check/screen.js';
import type {ReplyEvent} from '../events.js';
import type {ModelMessage, ModelPart} from '../models/model.js';
import type {Setup} from '../setup.js';
import type {OpenTurn} from './conversation.js';
import {printSurface} from './print-surface.js';

export interface PastTurn {
  id: string;
  said: string;
  /** The reply without its interfaces. */
  prose: string;
  /** All of the reply, while it is recent. */
  reply?: ModelMessage[];
  /** The ids of the surfaces that it made. */
  created: string[];
  /** Its whole reply was to ask for an approval. The call stands in the turn that answers. */
  onlyAsked?: true;
}

const BROKE_OFF = '(This reply broke off here.)';
const BYTES_PER_TOKEN = 3;
const encoder = new TextEncoder();

/** No tokenizer fits all models. This is about right for Express and for Japanese, and too much for English. */
export const tokensIn = (value: unknown) =>
  encoder.encode(typeof value === 'string' ? value : JSON.stringify(value)).length /
  BYTES_PER_TOKEN;

/** Some models write their reasoning into the text, and some of those leave out the opening tag. */
const withoutThoughts = (text: string) =>
  text.replace(/^[^]*?(?<!\s["'`“])<\/think>|^\s*<think>[^]*/, '');

function outputOf(event: ReplyEvent): unknown {
  if (event.type === 'tool-output-denied') return {type: 'execution-denied'};
  if (event.type === 'tool-output-error') return {type: 'error-text', value: event.errorText ?? ''};
  if (event.type !== 'tool-output-available') return undefined;
  return event.forModel ?? {type: 'json', value: event.output ?? null};
}

/**
 * A reply as the model's own messages. It leaves out the calls that an API would refuse: those that
 * got no result, and the provider's own, which it takes back only with the reasoning around them.
 */
export function messagesOf(events: ReplyEvent[]): ModelMessage[] {
  const messages: ModelMessage[] = [];
  const calls = new Map<string, ModelPart>();
  for (const event of events) {
    if (event.type === 'text-delta') {
      const content = withoutThoughts(event.delta).trim();
      if (content) messages.push({role: 'assistant', content});
    } else if (event.type === 'tool-input-available' && !event.providerExecuted)
      calls.set(event.toolCallId, {...event, type: 'tool-call'});
    else if ('toolCallId' in event) {
      const [call, output] = [calls.get(event.toolCallId), outputOf(event)];
      if (!call || !output) continue;
      const {toolCallId, toolName} = call;
      messages.push(
        {role: 'assistant', content: [call]},
        {role: 'tool', content: [{type: 'tool-result', toolCallId, toolName, output}]},
      );
    }
  }
  return messages;
}

/** @param screen It has read the reply, and left these `surfaces`. */
export function pastTurn(
  {id, said, events, status}: OpenTurn,
  screen: Screen,
  surfaces: SavedSurfaces,
  setup: Setup,
): PastTurn {
  const ending = status === 'done' ? '' : BROKE_OFF;
  const joined = (...texts: string[]) => texts.filter(Boolean).join('\n\n');
  const prose = screen.prose.trim();
  const created = screen.changed.filter((each) => screen.hasCreated(each)).map((each) => each.id);
  let reply = messagesOf(events);
  // A model copies its earlier replies, so one that was cut or mended stands as what came of it.
  if (ending || events.some(({type}) => type === 'data-a2ui')) {
    const shown = screen.changed.map((each) => printSurface(surfaces.get(each.id)!, setup));
    const toolUse = reply.filter(({content}) => typeof content !== 'string');
    reply = [...toolUse, {role: 'assistant', content: joined(prose, ...shown, ending)}];
  }
  const onlyAsked = !reply.length && events.some(({type}) => type === 'tool-input-available');
  return {id, said, prose: joined(prose, ending), reply, created, ...(onlyAsked && {onlyAsked})};
}

/** Drops what no history will have room for: first the interfaces of old replies, then old turns. */
export function shortened(turns: PastTurn[], budget: number): PastTurn[] {
  const kept: PastTurn[] = [];
  let [whole, brief] = [0, 0];
  for (const turn of turns.toReversed()) {
    const {reply, ...rest} = turn;
    if (brief > budget) break;
    whole += tokensIn([turn.said, reply ?? turn.prose]);
    brief += tokensIn([turn.said, turn.prose]);
    kept.unshift(reply && whole > budget ? rest : turn);
  }
  return kept;
}
