// `dist/a2ui.js` and `dist/a2ui.iife.js`
import {Conversation} from '../conversation/conversation.js';
import {ask} from '../elements/chat/ask.js';
import {A2uiChat, defineChat} from '../elements/chat/chat.js';
import {A2uiMarkdown} from '../elements/chat/markdown.js';
import {present} from '../elements/chat/present.js';
import {Connection} from '../transports/connection.js';

export * from './index.js';

const agentApi = {A2uiChat, A2uiMarkdown, Connection, Conversation, ask, defineChat, present};

declare global {
  /** What `a2ui-agent.js` exports. It is a global because nothing can be imported from a classic script. */
  var __a2uiAgentApi: typeof agentApi | undefined;
}

// Of two main files, the first has the tag `a2ui-view`, which the chat builds on.
globalThis.__a2uiAgentApi ??= agentApi;
