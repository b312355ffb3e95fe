// A conversation as a value, which is what each framework follows.
import type {Conversation} from '../conversation/conversation.js';

/** What a `Conversation` shows at one time. */
export type ConversationState = Pick<
  Conversation,
  'entries' | 'busy' | 'notice' | 'canRetry' | 'canRegenerate'
>;

/** By its entries, which are a new array after any change. */
const states = new WeakMap<object, ConversationState>();

/** @internal The same object until the conversation changes. */
export function stateOf(conversation: Conversation): ConversationState {
  const {entries, busy, notice, canRetry, canRegenerate} = conversation;
  if (!states.has(entries)) states.set(entries, {entries, busy, notice, canRetry, canRegenerate});
  return states.get(entries)!;
}

/** @internal Gives a function that stops it. */
export function follow(conversation: Conversation, onChange: () => void): () => void {
  conversation.addEventListener('change', onChange);
  return () => conversation.removeEventListener('change', onChange);
}
