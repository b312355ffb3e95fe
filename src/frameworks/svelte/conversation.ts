import {readable, type Readable} from 'svelte/store';
import type {Conversation} from '../../conversation/conversation.js';
import {follow, stateOf, type ConversationState} from '../conversation-state.js';

/** A store with a conversation's state. */
export const conversationStore = (conversation: Conversation): Readable<ConversationState> =>
  readable(stateOf(conversation), (set) => {
    const update = () => set(stateOf(conversation));
    update();
    return follow(conversation, update);
  });
