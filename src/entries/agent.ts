import {A2uiChat, defineChat} from '../elements/chat/chat.js';

export {ask, type Answers, type Question} from '../elements/chat/ask.js';
export {Conversation} from '../conversation/conversation.js';
export type {Entry, Notice} from '../conversation/entries.js';
export type {SavedConversation} from '../conversation/saved.js';
export type {Starter} from '../elements/chat/chat.js';
export type {Feedback} from '../elements/chat/feedback.js';
export type {Labels} from '../elements/chat/labels.js';
export {A2uiMarkdown} from '../elements/chat/markdown.js';
export type {ChatStore} from '../elements/chat/threads/thread-store.js';
export {present} from '../elements/chat/present.js';
export {Connection} from '../transports/connection.js';
export type {ConnectionStatus, ToolCall} from '../client/event-map.js';
export type {ReplyPart} from '../input/reply-part.js';
export type {Attachment, Link, RetryAdvice, Transport, Turn} from '../transports/transport.js';
export {A2uiChat};

defineChat();
