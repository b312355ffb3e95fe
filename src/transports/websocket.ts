import {isBareFrame} from '../protocol/wire-action.js';
import type {Transport, TransportOptions} from './transport.js';

export interface WebSocketOptions extends TransportOptions {
  /** Browsers let a socket send no headers, so a token goes here or in the URL. */
  protocols?: string[];
}

/** One socket, both ways. A function for the URL is asked before each attempt. */
export function webSocketTransport(
  url: string | (() => string | Promise<string>),
  options: WebSocketOptions = {},
): Transport {
  let socket: WebSocket | undefined;
  return {
    url: typeof url === 'string' ? url : undefined,
    options,
    async open(link) {
      const address = typeof url === 'function' ? await url() : url;
      link.signal.throwIfAborted();
      const opened = new WebSocket(address, options.protocols);
      socket = opened;
      const close = () => opened.close();
      link.signal.addEventListener('abort', close);
      opened.binaryType = 'arraybuffer';
      opened.onopen = link.connected;
      opened.onmessage = ({data}: MessageEvent<string | ArrayBuffer>) =>
        link.receive(typeof data === 'string' ? data : new TextDecoder().decode(data));
      const {code, reason} = await new Promise<CloseEvent>((resolve) => (opened.onclose = resolve));
      link.signal.removeEventListener('abort', close);
      throw new Error(`The socket to the agent closed (${`${code} ${reason}`.trim()}).`);
    },
    async send(turn, {turnId}) {
      // A closing socket would discard it silently.
      if (socket?.readyState !== WebSocket.OPEN)
        throw new Error('The socket to the agent is closed.');
      const areBare = turn.messages.length > 0 && turn.messages.every(isBareFrame);
      for (const frame of areBare ? turn.messages : [{turnId, ...turn}])
        socket.send(JSON.stringify(frame));
    },
  };
}
