import {onMounted, onUnmounted, shallowRef, type Ref} from 'vue';
import type {Conversation} from '../../conversation/conversation.js';
import {follow, stateOf, type ConversationState} from '../conversation-state.js';

/** A conversation's state, which follows it while the component is mounted. Call it in `setup`. */
export function useConversation(conversation: Conversation): Readonly<Ref<ConversationState>> {
  const state = shallowRef(stateOf(conversation));
  const update = () => (state.value = stateOf(conversation));
  let stop: (() => void) | undefined;
  onMounted(() => {
    stop = follow(conversation, update);
    update();
  });
  onUnmounted(() => stop?.());
  return state;
}
