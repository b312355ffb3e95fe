import type {A2uiClient} from '../../client/client.js';
import {dispatchError} from '../../client/error-event.js';
import {errorFrom} from '../../common/errors.js';
import type {JsonObject} from '../../common/json.js';
import {transportFor} from '../../transports/by-url.js';
import {Connection} from '../../transports/connection.js';
import type {Transport} from '../../transports/transport.js';

interface View {
  readonly client: A2uiClient;
  readonly transport: Transport | undefined;
  readonly agent: string | undefined;
  readonly agentProtocol: string | undefined;
  readonly prompt: string | undefined;
  readonly isConnected: boolean;
}

/** Keeps a view's connection in step with its settings. There is none while it is out of the page. */
export class AgentConnection {
  #connection: Connection | undefined;
  #transport: Transport | undefined;
  /** A conversation that the next connection is to go on with. */
  #saved: JsonObject | undefined;
  #settings: unknown[] = [];
  /** The agent that has had its first turn. `transport` counts as one agent, whatever its value. */
  #begunWith: string | undefined;
  readonly #view: View;

  constructor(view: View) {
    this.#view = view;
  }

  /** Opens, replaces or closes the connection, if the settings have changed. */
  current(): Connection | undefined {
    const {client, transport, agent, agentProtocol, isConnected} = this.#view;
    const settings = [client, transport, agent, agentProtocol, isConnected];
    if (settings.every((each, index) => each === this.#settings[index])) return this.#connection;
    const isSameAgent = settings
      .slice(0, -1)
      .every((each, index) => each === this.#settings[index]);
    this.#settings = settings;
    if (!isSameAgent) this.#transport = undefined;
    this.#connection?.close();
    this.#connection = undefined;
    try {
      // A view that comes back into the page goes on with its conversation.
      const kept = this.#transport ?? transport;
      const chosen =
        isConnected && (kept ?? (agent && transportFor(agent, agentProtocol ?? undefined)));
      if (chosen) this.#open(chosen);
    } catch (error) {
      dispatchError(client, errorFrom(error, 'LOAD_FAILED'));
    }
    return this.#connection;
  }

  save(): JsonObject | undefined {
    return this.#saved ?? this.#transport?.save?.();
  }

  /** Goes on with another conversation, on a new connection. */
  load(saved: JsonObject): void {
    this.#saved = saved;
    this.#settings = [];
    this.current();
  }

  #open(transport: Transport): void {
    if (this.#saved) transport.load?.(this.#saved);
    this.#saved = undefined;
    this.#transport = transport;
    this.#connection = new Connection(this.#view.client, transport);
  }

  async send(prompt: string): Promise<boolean> {
    const connection = this.current();
    if (!connection) return false;
    this.#begunWith = this.#view.agent ?? '';
    return connection.send(prompt);
  }

  /** Also sends the `prompt` attribute, unless the conversation has begun. */
  update(): void {
    const {prompt, agent} = this.#view;
    this.current();
    if (prompt && this.#begunWith !== (agent ?? '')) void this.send(prompt);
  }
}
