import {isObject, member, objectsAt, type JsonObject} from '../../common/json.js';
import {PermanentFailure} from '../transport.js';

const EXTENSION = 'https://a2ui.org/a2a-extension/a2ui/';
const NEWEST_FIRST = ['v1.0', 'v0.9.1', 'v0.9', 'v0.8'];

/** What an agent card of either protocol version says. */
export interface Card {
  json: JsonObject;
  /** The endpoint, if the agent speaks only A2A 0.3. */
  legacyUrl: string | undefined;
  streams: boolean;
  /** The newest A2UI version that it offers. */
  a2ui: string;
  extension: string;
  takesInlineCatalogs: boolean;
}

export function readCard(json: unknown, cardUrl: string): Card {
  const interfaces = objectsAt(json, 'supportedInterfaces');
  const isCurrent = interfaces.some(({protocolVersion}) => /^1\./.test(String(protocolVersion)));
  const url =
    interfaces.find(({protocolBinding}) => protocolBinding === 'JSONRPC')?.['url'] ??
    member(json, 'url');
  if (!isObject(json) || (!isCurrent && typeof url !== 'string')) {
    throw new PermanentFailure(
      `${cardUrl} is not the card of an A2A agent with a JSON-RPC endpoint.`,
    );
  }
  const extensions = objectsAt(json['capabilities'], 'extensions');
  const offerOf = (version: string) => extensions.find(({uri}) => uri === EXTENSION + version);
  const a2ui = NEWEST_FIRST.find(offerOf) ?? 'v0.9';
  return {
    json,
    legacyUrl: isCurrent ? undefined : new URL(url as string, cardUrl).href,
    streams: member(json['capabilities'], 'streaming') === true,
    a2ui,
    extension: EXTENSION + a2ui,
    takesInlineCatalogs: member(offerOf(a2ui)?.['params'], 'acceptsInlineCatalogs') === true,
  };
}
