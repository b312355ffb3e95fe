import type {JsonObject} from '../common/json.js';
import type {A2uiError} from '../common/errors.js';
import type {A2uiAction, Surface} from '../model/surface.js';
import type {AgentText, SideEvent, ToolCall} from './agent-output.js';
import type {Proposal} from './proposal.js';

export type ConnectionStatus = 'idle' | 'connecting' | 'streaming' | 'reconnecting' | 'failed';

export type {AgentText, SideEvent, ToolCall};

/** A message on its way to the agent. */
export interface Outgoing {
  message: JsonObject;
  metadata?: JsonObject;
}

/** The events of a client. A view passes them on as DOM events. */
export interface A2uiEventMap {
  /** The user triggered an action. */
  'a2ui-action': CustomEvent<A2uiAction>;
  /** The user chose a text to send as their turn, as from Suggestions. */
  'a2ui-prompt': CustomEvent<{prompt: string; surfaceId: string; sourceComponentId: string}>;
  /** Part of the input was refused, mended or could not be shown. */
  'a2ui-error': CustomEvent<A2uiError>;
  /** A function call or response for the agent. */
  'a2ui-message': CustomEvent<Outgoing>;
  /** The connection's status changed. */
  'a2ui-status': CustomEvent<{status: ConnectionStatus}>;
  /** A piece of the prose around the messages. The pieces join up to the whole. */
  'a2ui-text': CustomEvent<AgentText>;
  /** One of the agent's tools has begun, asks for approval, or has ended. */
  'a2ui-tool': CustomEvent<ToolCall>;
  /** The server has sent something of its own beside the reply. */
  'a2ui-server-event': CustomEvent<SideEvent>;
  /** A surface came or went, or a stream began or ended. */
  'a2ui-change': CustomEvent<{surfaces: Surface[]; busy: boolean}>;
  /** In review mode: the agent's proposal began, grew or was decided. */
  'a2ui-review': CustomEvent<{proposal: Proposal | undefined}>;
}

export interface TypedTarget extends EventTarget {
  addEventListener<Type extends keyof A2uiEventMap>(
    type: Type,
    listener: (event: A2uiEventMap[Type]) => void,
    options?: AddEventListenerOptions | boolean,
  ): void;
  addEventListener(...args: Parameters<EventTarget['addEventListener']>): void;
}
