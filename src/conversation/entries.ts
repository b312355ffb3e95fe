import type {ToolCall} from '../client/event-map.js';
import type {Surface} from '../model/surface.js';
import type {Attachment} from '../transports/transport.js';

export type EntryContent =
  /** `waiting`: it goes when the reply under way has ended. */
  | {kind: 'prompt'; text: string; attachments: Attachment[]; waiting: boolean}
  /** The agent's markdown, and what its model thought first. */
  | {kind: 'text' | 'reasoning'; text: string; streaming: boolean}
  /** A call that is `running` but not `active` was left without a result. */
  | {kind: 'tool'; call: ToolCall; active: boolean}
  /** `readonly`: a later reply has used its id again. */
  | {kind: 'surface'; surface: Surface; readonly: boolean}
  /** The reply has changed a surface of an earlier one. */
  | {kind: 'update'; surfaceId: string};

/** One thing in the log. When it changes, a new object with the same `id` takes its place. */
export type Entry = Readonly<{id: string; turnId: string} & EntryContent>;

export type EntryOf<Kind extends Entry['kind']> = Entry & {kind: Kind};

export const NOTICE_WORDS = {
  failed: 'The agent could not be reached.',
  refused: 'The agent could not take this message.',
  brokeOff: 'The reply broke off.',
  empty: 'The agent sent nothing that could be shown.',
  broken: 'A part of this reply could not be shown.',
  stalled: 'This is taking longer than usual.',
  stopped: 'Stopped.',
  interrupted: 'The page was left before the reply had ended.',
  paused: 'The agent is waiting for your answer.',
  actionFailed: 'That did not work.',
};

/** What the user is told when something has gone wrong. */
export interface Notice {
  kind: keyof typeof NOTICE_WORDS;
  /** The server's own words if it gave any, or else ours, in English. */
  text: string;
  fromAgent: boolean;
}

export const notice = (kind: Notice['kind'], words?: string): Notice => ({
  kind,
  text: words ?? NOTICE_WORDS[kind],
  fromAgent: words !== undefined,
});
