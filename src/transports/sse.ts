import {httpTransport} from './http.js';
import {eventsOf, fetcherFor, receiveWhole} from './request.js';
import type {HttpOptions, Transport} from './transport.js';

/** Follows a feed of Server-Sent Events, and posts turns to `postUrl`, which is the feed's by default. */
export function sseTransport(
  url: string,
  options: HttpOptions & {postUrl?: string} = {},
): Transport {
  const request = fetcherFor(options);
  let lastId: string | undefined;
  return {
    ...httpTransport(options.postUrl ?? url, options),
    // Not `EventSource`, which takes no headers and hides why it failed.
    async open(link) {
      const headers = {accept: 'text/event-stream', ...(lastId && {'last-event-id': lastId})};
      const response = await request(url, {headers, signal: link.signal, cache: 'no-store'});
      link.connected();
      // The server's way to say that there will be no more.
      if (response.status === 204) return;
      for await (const {id, data} of eventsOf(response)) {
        lastId = id ?? lastId;
        receiveWhole(data, link);
      }
      throw new Error("The agent's feed ended.");
    },
  };
}
