import type {A2uiClient} from '../client.js';

/** Keeps a client from calling its agent or answering it: for dry runs, replays and validation. */
export function offline(client: A2uiClient): A2uiClient {
  client.pipeline.host.callAgent = () => new Promise(() => {});
  client.pipeline.onExchange = () => {};
  return client;
}
