import type {JsonObject} from '../common/json.js';
import type {Operation} from '../model/operations.js';
import type {AgentText, ToolCall} from './event-map.js';

export type TurnEnding =
  | {outcome: 'done' | 'stopped'}
  /** `wasAnswered`: the agent had begun to reply. */
  | {outcome: 'failed'; error: unknown; wasAnswered: boolean};

/**
 * How a conversation follows its client. Unlike the events, this tells which turn a thing belongs to,
 * except for what comes on a feed or from the host. It is called in mid-change, and must not call back.
 */
export interface ReplyListener {
  began(turnId: string, turn: {prompt?: string; messages: JsonObject[]}): void;
  ended(turnId: string, ending: TurnEnding): void;
  said(text: AgentText, turnId: string | undefined): void;
  reasoned(text: string, turnId: string | undefined): void;
  usedTool(call: ToolCall, turnId: string | undefined): void;
  /** Also for previews, and for a message that is then refused. */
  willChange(operations: Operation[], turnId: string | undefined): void;
}
