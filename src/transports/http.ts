import {toText} from '../common/coerce.js';
import {fetcherFor, itemsOf, newId, postJson} from './request.js';
import type {HttpOptions, Transport} from './transport.js';

/** Posts each turn, and streams the reply: messages in any framing, prose around them, or a model's events. */
export function httpTransport(url: string, options: HttpOptions = {}): Transport {
  const request = fetcherFor(options);
  let conversationId = newId();
  return {
    url,
    options,
    async send(turn, link) {
      const response = await request(
        url,
        postJson({conversationId, turnId: link.turnId ?? newId(), ...turn}, link.signal),
      );
      link.connected();
      // With 202 or 204, the server says that it answers elsewhere or not at all.
      if (turn.prompt !== undefined && response.status === 200) link.demandReply();
      await link.read(itemsOf(response.body));
    },
    save: () => ({conversationId}),
    load(saved) {
      conversationId = toText(saved['conversationId']) || newId();
    },
  };
}
