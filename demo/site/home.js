import '../../src/entries/agent.ts';
import {scriptedReply} from '../agent/script.js';
import './page.js';

const chat = document.querySelector('a2ui-chat');

// The static site has no server, so its agent runs in the page.
if (import.meta.env.DEV) chat.setAttribute('agent', '/api/agent');
else {
  chat.transport = {
    send(turn, link) {
      link.connected();
      return link.read(scriptedReply(turn, link.signal));
    },
  };
  chat.send('A train to Lisbon');
}
