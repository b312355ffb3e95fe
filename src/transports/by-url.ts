import {notLoaded} from '../common/errors.js';
import {OnDemand} from '../common/on-demand.js';
import type {JsonObject} from '../common/json.js';
import {aiSdkTransport} from './ai-sdk/index.js';
import {httpTransport} from './http.js';
import {sseTransport} from './sse.js';
import {advising, type Transport} from './transport.js';
import {webSocketTransport} from './websocket.js';

// Each of these brings its protocol's SDK.
const a2a = new OnDemand(() => import('./a2a/index.js'));
const agUi = new OnDemand(() => import('./ag-ui/index.js'));

/** A transport whose code loads as it opens. If that fails, the next turn tries again. */
function loading<Module>(
  name: string,
  url: string,
  part: OnDemand<Module>,
  make: (module: Module) => Transport,
): Transport {
  let transport: Transport | undefined;
  let saved: JsonObject = {};
  return {
    url,
    options: {queue: true},
    save: () => transport?.save?.() ?? saved,
    load(given) {
      saved = given;
      transport = undefined;
    },
    async open(link) {
      if (!(await part.load())) throw advising(notLoaded(name), {isPermanent: true});
      if (!transport) {
        transport = make(part.module.peek()!);
        transport.load?.(saved);
      }
      return transport.open ? transport.open(link) : link.connected();
    },
    send: (turn, link) => transport!.send(turn, link),
  };
}

const TRANSPORTS = new Map<string, (url: string) => Transport>([
  ['http', httpTransport],
  ['sse', sseTransport],
  ['websocket', webSocketTransport],
  ['ai-sdk', aiSdkTransport],
  ['a2a', (url) => loading('A2A', url, a2a, (module) => module.a2aTransport(url))],
  ['ag-ui', (url) => loading('AG-UI', url, agUi, (module) => module.agUiTransport(url))],
]);

function protocolOf(url: string): string {
  if (/^wss?:/.test(url)) return 'websocket';
  return /agent(-card)?\.json$/.test(url) ? 'a2a' : 'http';
}

/** The transport for the attributes `agent` and `agent-protocol`. Throws on an unknown protocol. */
export function transportFor(url: string, protocol = protocolOf(url)): Transport {
  const make = TRANSPORTS.get(protocol);
  if (!make) throw new Error(`There is no agent protocol "${protocol}".`);
  return make(url);
}
