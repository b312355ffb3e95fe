// Decides what of a posted turn the model may be told.
import {toText} from '../common/coerce.js';
import {isObject, member, type JsonObject} from '../common/json.js';
import type {Surface} from '../model/surface.js';
import {ACTION_LEAD, describeMessage, onOneLine} from '../protocol/for-model.js';
import {actionIn} from '../protocol/wire-action.js';
import {Screen} from './check/screen.js';
import {asItStands} from './conversation/conversation.js';
import {PROGRESS_MS, type Address} from './conversation/conversations.js';
import {pause} from './conversation/lock.js';
import {noteOf} from './files.js';
import {offeredAction} from './offers.js';
import {tooLong, type PostedTurn} from './posted-turn.js';
import {refusal} from './refusal.js';
import type {Setup} from './setup.js';

const POLL_MS = 100;

/**
 * What `find` makes of a surface of the conversation. Throws a `Response` if that is nothing. The
 * page can be ahead of the store while another server streams a reply, so then it waits a moment.
 */
export async function demandOffer<Offer>(
  setup: Setup,
  address: Address & {replaces?: string},
  surfaceId: unknown,
  find: (surface: Surface) => Offer | undefined | false,
): Promise<Offer> {
  const until = Date.now() + 3 * PROGRESS_MS;
  for (;;) {
    const conversation = await setup.conversations.read(address);
    const {surfaces} = asItStands(conversation, setup, address.replaces);
    const surface = new Screen(setup.page, new Map(surfaces)).surface(toText(surfaceId));
    const offer = surface && find(surface);
    if (offer) return offer;
    if (!conversation.seen.length)
      throw refusal(403, 'The agent no longer knows this conversation. Please ask again.');
    if (Date.now() > until || !conversation.open.some(({status}) => status === 'running'))
      throw refusal(403, 'This is not on offer in this conversation, or no longer.');
    await pause(POLL_MS);
  }
}

async function describe(message: JsonObject, setup: Setup, address: Address): Promise<string> {
  const [action, error] = [actionIn(message), message['error']];
  if (isObject(action)) {
    const offered = await demandOffer(setup, address, member(action, 'surfaceId'), (surface) =>
      offeredAction(surface, action),
    );
    return describeMessage({action: offered});
  }
  if (!isObject(error)) throw refusal(403, 'The agent takes no such message.');
  const [code, surfaceId, words] = ['code', 'surfaceId', 'message'].map((key) =>
    toText(error[key]),
  );
  return describeMessage({error: {code, surfaceId, message: words}});
}

/** A prompt that is written like the route's own account of an action must not pass for one. */
export const describePrompt = (prompt: string) =>
  prompt.toLowerCase().includes(ACTION_LEAD.toLowerCase())
    ? `The user typed this text: ${onOneLine(prompt)}`
    : prompt;

/** The user's side of a turn, in words for the model. Throws a `Response` on what no surface offered. */
export async function admit(turn: PostedTurn & Address, setup: Setup): Promise<string> {
  const lines = turn.prompt ? [describePrompt(turn.prompt)] : [];
  for (const message of turn.messages) lines.push(await describe(message, setup, turn));
  const said = lines.join('\n');
  if (turn.messages.length && said.length > setup.limits.promptCharacters) throw tooLong();
  return [said, noteOf(turn.attachments)].filter(Boolean).join('\n');
}
