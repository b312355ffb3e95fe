import {A2uiChat, defineChat} from '../elements/chat/chat.js';

export {ask, type Answers, type Question} from '../elements/chat/ask.js';
export type {SavedConversation} from '../elements/chat/conversation.js';
export {present} from '../elements/chat/present.js';
export {Connection} from '../transports/connection.js';
export type {ConnectionStatus} from '../client/event-map.js';
export type {ReplyPart} from '../input/reply-part.js';
export type {Link, RetryAdvice, Transport, Turn} from '../transports/transport.js';
export {A2uiChat};

defineChat();
