import {toText} from '../common/coerce.js';
import {httpTransport} from './http.js';
import {eventsOf, fetcherFor, hasType} from './request.js';
import {
  advising,
  type HttpOptions,
  type Link,
  type RetryAdvice,
  type Transport,
} from './transport.js';

/** Follows a feed of Server-Sent Events, and posts turns to `postUrl`, which is the feed's by default. */
export function sseTransport(
  url: string,
  options: HttpOptions & {postUrl?: string} = {},
): Transport {
  const request = fetcherFor(options);
  const posts = httpTransport(options.postUrl ?? url, options);
  let lastEventId = '';
  /** The pause that the feed has asked for. */
  let retryMs: number | undefined;

  function feedUrl(): string {
    const address = url.replace(/#.*/, '');
    if (/[?&]conversationId=/.test(address)) return address;
    const id = encodeURIComponent(toText(posts.save!()['conversationId']));
    return `${address}${address.includes('?') ? '&' : '?'}conversationId=${id}`;
  }

  function noFeed({headers}: Response): Error {
    const type = headers.get('content-type')?.split(';')[0] ?? 'no content type';
    const error = new Error(`${url} answered with ${type}, and not with a feed of events.`);
    return advising(error, {isPermanent: true});
  }

  // Not `EventSource`, which takes no headers and hides why it failed.
  async function follow(link: Link): Promise<void> {
    // A header holds bytes, and the standard wants the id in UTF-8.
    const id = String.fromCharCode(...new TextEncoder().encode(lastEventId));
    const headers = {accept: 'text/event-stream', ...(id && {'last-event-id': id})};
    const response = await request(feedUrl(), {headers, signal: link.signal, cache: 'no-store'});
    // The server's way to say that there will be no more.
    if (response.status === 204) return link.connected();
    if (hasType(response, 'application/json')) {
      void response.body?.cancel();
      throw noFeed(response);
    }
    link.connected();
    let isFeed = hasType(response, 'event-stream');
    for await (const event of eventsOf(response)) {
      lastEventId = event.id ?? lastEventId;
      retryMs = event.retryMs ?? retryMs;
      // Whatever its type, one that says how to come back is meant as a feed.
      isFeed ||= (event.id ?? event.retryMs) !== undefined;
      if (event.data !== undefined) link.receive(event.data, event.name);
    }
    if (isFeed) throw advising(new Error("The agent's feed ended."), {isRoutine: true});
    throw noFeed(response);
  }

  return {
    url,
    options,
    // The reply comes on the feed, so the one to the post may be empty.
    async send(turn, link) {
      await posts.send(turn, {...link, turnId: link.turnId, demandReply() {}});
    },
    open: (link) =>
      follow(link).catch((error: Error & RetryAdvice) => {
        throw advising(error, {retryMs: error.retryMs ?? retryMs});
      }),
    save: () => ({...posts.save!(), lastEventId}),
    load(saved) {
      posts.load!(saved);
      lastEventId = toText(saved['lastEventId']);
    },
  };
}
