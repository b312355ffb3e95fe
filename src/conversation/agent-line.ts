import type {A2uiClient} from '../client/client.js';
import type {JsonObject} from '../common/json.js';
import {Connection} from '../transports/connection.js';
import type {Transport} from '../transports/transport.js';

/** Where a conversation gets its connection. A view's changes with its attributes. */
export interface AgentLine {
  current(): Connection | undefined;
  save(): JsonObject | undefined;
  /** Goes on with another conversation, on a new connection. */
  load(saved: JsonObject): void;
}

/** It connects when it is first asked, and again after `close`. */
export class TransportLine implements AgentLine {
  #connection: Connection | undefined;

  constructor(
    readonly client: A2uiClient,
    readonly transport: Transport,
  ) {}

  current(): Connection {
    this.#connection ??= new Connection(this.client, this.transport);
    return this.#connection;
  }

  save(): JsonObject | undefined {
    return this.transport.save?.();
  }

  load(saved: JsonObject): void {
    this.close();
    this.transport.load?.(saved);
    this.current();
  }

  close(): void {
    this.#connection?.close();
    this.#connection = undefined;
  }
}
