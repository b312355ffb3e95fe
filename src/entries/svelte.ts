export * from '../frameworks/svelte/mount.js';
export * from '../frameworks/svelte/conversation.js';
export type {ConversationState} from '../frameworks/conversation-state.js';
