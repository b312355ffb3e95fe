// What `<a2ui-view>` loads when it is given an `agent` or a `transport`.
import type {A2uiView} from '../elements/view.js';
import {Connection} from './connection.js';
import type {Transport} from './transport.js';

const LOADERS = new Map<string, (url: string) => Promise<Transport>>([
  ['http', async (url) => (await import('./http.js')).httpTransport(url)],
  ['sse', async (url) => (await import('./sse.js')).sseTransport(url)],
  ['websocket', async (url) => (await import('./websocket.js')).webSocketTransport(url)],
  ['a2a', async (url) => (await import('./a2a/index.js')).a2aTransport(url)],
  ['ag-ui', async (url) => (await import('./ag-ui.js')).agUiTransport(url)],
]);

function transportFor(url: string, given: string | undefined): Promise<Transport> {
  const protocol =
    given ?? (/^wss?:/.test(url) ? 'websocket' : /agent(-card)?\.json$/.test(url) ? 'a2a' : 'http');
  const load = LOADERS.get(protocol);
  if (!load) throw new Error(`There is no agent protocol "${protocol}".`);
  return load(url);
}

const current = new WeakMap<
  A2uiView,
  {settings: unknown[]; connection: Promise<Connection | undefined>}
>();

/** The view's connection for its present settings. There is none while it is out of the page. */
export function connectionOf(view: A2uiView): Promise<Connection | undefined> {
  const {client, transport, agent, agentProtocol, isConnected} = view;
  const settings = [client, transport, agent, agentProtocol, isConnected];
  const previous = current.get(view);
  if (previous?.settings.every((each, index) => each === settings[index]))
    return previous.connection;

  async function replace() {
    (await previous?.connection.catch(() => undefined))?.close();
    const chosen =
      isConnected &&
      (transport ?? (agent && (await transportFor(agent, agentProtocol ?? undefined))));
    return chosen ? new Connection(client, chosen) : undefined;
  }
  const connection = replace();
  current.set(view, {settings, connection});
  return connection;
}
