export interface AgentText {
  text: string;
  /** Pieces with the same id are one text, such as one reply. */
  block?: string;
  /** The agent has taken back the earlier pieces of this block. */
  replaces?: true;
}

/** A call of one of the agent's own tools, as far as it has got. */
export interface ToolCall {
  id: string;
  /** Empty for a question of the agent that is about no tool. */
  name: string;
  /** `asking` waits for the user to approve or decline it. */
  state: 'running' | 'asking' | 'done' | 'failed' | 'declined';
  input?: unknown;
  output?: unknown;
  /** If it has asked: the id that the answer names, and the agent's own words. */
  question?: {id: string; words?: string};
}

/** What a server sends beside its reply, such as an event of its own name. */
export interface SideEvent {
  name: string;
  /** Parsed, if it is JSON. */
  data: unknown;
}
