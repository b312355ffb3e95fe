import {consumeReply, fetcherFor, newId, postJson} from './request.js';
import type {HttpOptions, Transport} from './transport.js';

/** Posts each turn, and streams the reply: JSON Lines, Server-Sent Events, or prose with messages in it. */
export function httpTransport(url: string, options: HttpOptions = {}): Transport {
  const request = fetcherFor(options);
  const conversationId = newId();
  return {
    options,
    async send(turn, link) {
      const response = await request(
        url,
        postJson({conversationId, turnId: newId(), ...turn}, link.signal),
      );
      link.connected();
      await consumeReply(response, link);
    },
  };
}
