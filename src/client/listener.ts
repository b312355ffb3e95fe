import type {A2uiError} from '../common/errors.js';
import type {JsonObject} from '../common/json.js';
import type {Operation} from '../model/operations.js';
import type {AgentText, ToolCall} from './agent-output.js';

/** In place of a turn's id, for what the agent sends on a feed or a socket. What the host pushes has neither. */
export const ON_A_FEED = '';

export type TurnEnding =
  | {outcome: 'done' | 'stopped'}
  /** `wasAnswered`: the agent had begun to reply. */
  | {outcome: 'failed'; error: unknown; wasAnswered: boolean};

/**
 * How a conversation follows its client. Unlike the events, this tells which turn a thing belongs to.
 * It is called in mid-change, and must not call back.
 */
export interface ReplyListener {
  began(turnId: string, turn: {prompt?: string; messages: JsonObject[]}): void;
  ended(turnId: string, ending: TurnEnding): void;
  said(text: AgentText, turnId: string | undefined): void;
  reasoned(text: string, turnId: string | undefined): void;
  usedTool(call: ToolCall, turnId: string | undefined): void;
  /** Before the next message applies, which may mend it. */
  reported(error: A2uiError): void;
  /** Also for previews, and for a message that is then refused. */
  willChange(operations: Operation[], turnId: string | undefined): void;
}
