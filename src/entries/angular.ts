export * from '../frameworks/angular.js';
export type {ConversationState} from '../frameworks/conversation-state.js';
