export interface CallEvent {
  type: 'tool-input-available';
  toolCallId: string;
  toolName: string;
  input: unknown;
  /** The model's provider runs it, as it does a web search. */
  providerExecuted?: true;
}

/** What the route streams to the page. The names are the AI SDK's, which the page reads anyway. */
export type ReplyEvent =
  | {type: 'start' | 'finish-step' | 'finish'}
  | {type: 'text-delta' | 'reasoning-delta'; delta: string}
  | CallEvent
  /** `forModel` is the result in the form that the tool has given it for the model. */
  | {type: 'tool-output-available'; toolCallId: string; output?: unknown; forModel?: unknown}
  | {type: 'tool-output-error'; toolCallId: string; errorText?: string}
  | {type: 'tool-output-denied'; toolCallId: string}
  | {type: 'tool-approval-request'; toolCallId: string; approvalId: string}
  /** Messages, or a text of which only the messages count. */
  | {type: 'data-a2ui'; data: unknown}
  | {type: 'error'; errorText: string};

/** What a tool gave, or why it failed, is for the model alone. */
export function forPage(event: ReplyEvent): ReplyEvent {
  const isResult = event.type === 'tool-output-available' || event.type === 'tool-output-error';
  return isResult ? {type: event.type, toolCallId: event.toolCallId} : event;
}

/** Adds an event to the record of a reply, which has no reasoning and each text in one piece. */
export function record(events: ReplyEvent[], event: ReplyEvent): void {
  const last = events.at(-1);
  if (event.type === 'text-delta' && last?.type === 'text-delta') last.delta += event.delta;
  else if (event.type !== 'reasoning-delta') events.push({...event});
}
