import {useCallback, useSyncExternalStore} from 'react';
import type {Conversation} from '../../conversation/conversation.js';
import {follow, stateOf, type ConversationState} from '../conversation-state.js';

/** Gives a conversation's state, and renders again when it changes. */
export function useConversation(conversation: Conversation): ConversationState {
  const subscribe = useCallback(
    (onChange: () => void) => follow(conversation, onChange),
    [conversation],
  );
  const read = () => stateOf(conversation);
  return useSyncExternalStore(subscribe, read, read);
}
