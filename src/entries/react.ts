import './index.js';

export * from '../frameworks/react/components.js';
export * from '../frameworks/react/portals.js';
export * from '../frameworks/react/conversation.js';
export type {ConversationState} from '../frameworks/conversation-state.js';
