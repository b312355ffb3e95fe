import type {Path} from '../common/json.js';
import type {Definition, Expression} from './definition.js';
import type {Surface} from './surface.js';

/** The agent's own styling for a surface, already vetted. */
export interface AgentTheme {
  primaryColor?: string;
  font?: string;
  iconUrl?: string;
  agentDisplayName?: string;
}

/** The few changes that messages of every version and dialect are translated into. */
export type Operation = {surfaceId: string} & (
  | {
      kind: 'create';
      version: string;
      catalogId?: string;
      sendDataModel?: boolean;
      metadata?: unknown;
      ifAbsent?: boolean;
      /** The reply that made the surface sends it once more, and it stays the same surface. */
      isRepeated?: boolean;
      /** Set once it has applied, so that applying it again brings back the same surface. */
      made?: Surface;
    }
  | {kind: 'show'; rootId: string; theme: AgentTheme}
  | {kind: 'define'; definitions: Definition[]; removed?: string[]}
  | ({kind: 'write'} & Write)
  | {
      kind: 'delete';
      /** It makes way for a new surface with its id. */
      isReplaced?: boolean;
    }
  | Exchange
);

/** A function call by the agent, or its answer to one of ours. Neither changes a surface. */
export type Exchange = {surfaceId: string; callId: string} & (
  | {kind: 'call'; call: Expression | undefined; refusal: string | undefined}
  | {kind: 'answer'; value: unknown; failure: string | undefined}
);

export interface Write {
  path: Path;
  /** Undefined deletes. */
  value: unknown;
  /** Missing parents are always objects, and replace a primitive that is in the way. */
  force?: boolean;
}

/** Steps that take a change back, to be run last first. */
export type UndoLog = (() => void)[];

export function rollBack(log: UndoLog): void {
  for (const step of log.splice(0).reverse()) step();
}
