import './index.js';

export * from '../frameworks/vue/components.js';
export * from '../frameworks/vue/mount.js';
export * from '../frameworks/vue/conversation.js';
export type {ConversationState} from '../frameworks/conversation-state.js';
