import {toText} from '../../common/coerce.js';
import {isObject, member, objectsAt, type JsonObject} from '../../common/json.js';
import {advising} from '../transport.js';

const EXTENSION = 'https://a2ui.org/a2a-extension/a2ui/';
const NEWEST_FIRST = ['v1.0', 'v0.9.1', 'v0.9', 'v0.8'];

export interface Endpoint {
  url: string;
  binding: string;
  /** Of A2A. */
  version: string;
  tenant?: unknown;
}

/** What an agent card of either protocol version says. */
export interface Card {
  json: JsonObject;
  endpoint: Endpoint;
  streams: boolean;
  /** The newest A2UI version that it offers. */
  a2ui: string;
  extension: string;
  takesInlineCatalogs: boolean;
}

/** In the agent's order of preference. A2A 1.0 has one list, and 0.3 a main address with others beside it. */
function endpointsIn(card: JsonObject): Endpoint[] {
  const older = [
    {url: card['url'], transport: card['preferredTransport']},
    ...objectsAt(card, 'additionalInterfaces'),
  ];
  const all: JsonObject[] = [...objectsAt(card, 'supportedInterfaces'), ...older];
  return all
    .filter(({url}) => typeof url === 'string' && url)
    .map(({url, protocolBinding, transport, protocolVersion, tenant}) => ({
      url: url as string,
      binding: toText(protocolBinding ?? transport ?? 'JSONRPC').toUpperCase(),
      version: toText(protocolVersion ?? '0.3'),
      tenant,
    }));
}

export const isCurrent = ({version}: Endpoint) => /^1(\.|$)/.test(version);

/** The REST form of 0.3 drops the labels of parts, so it is the last choice. */
const rankOf = (endpoint: Endpoint) =>
  isCurrent(endpoint) ? 0 : endpoint.binding === 'JSONRPC' ? 1 : 2;

export function readCard(json: unknown, cardUrl: string): Card {
  const offered = isObject(json) ? endpointsIn(json) : [];
  const [endpoint] = offered
    .filter(({binding, version}) => /^(JSONRPC|HTTP\+JSON)$/.test(binding) && /^[01]/.test(version))
    .sort((a, b) => rankOf(a) - rankOf(b));
  if (!isObject(json) || !endpoint) {
    const reason = offered.length
      ? `offers only ${offered.map(({binding}) => binding).join(', ')}, and a browser needs JSONRPC or HTTP+JSON`
      : 'is not the card of an A2A agent';
    throw advising(new Error(`${cardUrl} ${reason}.`), {isPermanent: true});
  }
  const extensions = objectsAt(json['capabilities'], 'extensions');
  const offerOf = (version: string) => extensions.find(({uri}) => uri === EXTENSION + version);
  const a2ui = NEWEST_FIRST.find(offerOf) ?? 'v0.9';
  return {
    json,
    endpoint: {...endpoint, url: new URL(endpoint.url, cardUrl).href},
    streams: member(json['capabilities'], 'streaming') === true,
    a2ui,
    extension: EXTENSION + a2ui,
    takesInlineCatalogs: member(offerOf(a2ui)?.['params'], 'acceptsInlineCatalogs') === true,
  };
}
