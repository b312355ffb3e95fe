import {toList} from '../../common/coerce.js';
import {member, type JsonObject} from '../../common/json.js';
import {actionIn} from '../../protocol/wire-action.js';
import type {Link, Transport, Turn} from '../../transports/transport.js';

/** Messages, text or bytes, as `push` takes them. A function makes them from what the agent was sent. */
type Reply<Cause> = unknown[] | JsonObject | string | ((cause: Cause) => unknown);

export interface Script {
  /** The reply to whatever the user types. */
  prompt?: Reply<string>;
  /** Replies by action name. An action that has none gets an empty one. */
  actions?: Record<string, Reply<{name: string; context: JsonObject}>>;
  /** Streams each reply as text, in pieces of this many characters. */
  chunkSize?: number;
}

export interface MockAgent extends Transport {
  /** All that it has been sent. */
  readonly turns: Turn[];
  /** Takes a turn, and gives the pieces of its reply. */
  reply(turn: Turn): Promise<unknown[]>;
}

/** A transport that answers from a script. A reply that throws is a failed request. */
export function mockAgent({prompt, actions, chunkSize}: Script = {}): MockAgent {
  const agent: MockAgent = {
    turns: [],
    async reply(turn) {
      agent.turns.push(turn);
      const action = actionIn(turn.messages[0]);
      const given = action
        ? member(actions, action.name)
        : turn.prompt === undefined
          ? undefined
          : prompt;
      const reply: unknown = await (typeof given === 'function'
        ? given(action ?? turn.prompt)
        : given);
      if (reply === undefined || !chunkSize) return reply === undefined ? [] : [reply];
      const text =
        typeof reply === 'string'
          ? reply
          : toList(reply)
              .map((each) => `${JSON.stringify(each)}\n`)
              .join('');
      return text.match(new RegExp(`[^]{1,${chunkSize}}`, 'g')) ?? [];
    },
    send: async (turn, link) => streamInto(link, await agent.reply(turn)),
  };
  return agent;
}

/** Refers to nothing outside itself, so that it can be sent into a page. */
export async function streamInto(link: Link, pieces: unknown[]): Promise<void> {
  link.connected();
  await link.read(
    (async function* () {
      for (const piece of pieces) if (!link.signal.aborted) yield piece;
    })(),
  );
}
