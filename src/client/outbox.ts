import {NOT_SENT} from '../catalog/catalog.js';
import {member, type JsonObject} from '../common/json.js';
import type {Call} from '../model/definition.js';
import type {Announce} from '../model/host.js';
import type {Moment} from '../model/moment.js';
import type {Exchange} from '../model/operations.js';
import type {A2uiAction, Surface, UserAction} from '../model/surface.js';
import {actionMessage, dataModelMetadata, type Asked} from '../protocol/outgoing.js';
import type {AgentSide} from './agent-side.js';
import type {Outgoing} from './event-map.js';
import type {EventQueue} from './event-queue.js';
import {FunctionCalls} from './function-calls.js';
import type {Pipeline} from './pipeline.js';

/** By action name. */
export type Handlers = Record<string, (action: A2uiAction) => unknown>;

/** @internal Sends actions and function calls on: to a handler, to the listeners, and to the connection. */
export class Outbox implements AgentSide {
  handlers: Handlers | undefined;
  /** Set by a connection, which reports its own failures. */
  deliver: ((outgoing: Outgoing, isDataCall?: boolean) => Promise<unknown>) | undefined;
  readonly calls: FunctionCalls;
  readonly #pipeline: Pipeline;

  constructor(pipeline: Pipeline, events: EventQueue) {
    this.#pipeline = pipeline;
    this.calls = new FunctionCalls(pipeline.store, (message, onUndelivered) => {
      const outgoing = this.#withMetadata(message);
      events.add('a2ui-message', outgoing);
      this.deliver?.(outgoing, !!onUndelivered).catch((error: Error) => onUndelivered?.(error));
    });
  }

  sendAction(surface: Surface, action: UserAction, announce: Announce, moment?: Moment): unknown {
    const version = this.#pipeline.settings.versionNamed(surface.version);
    const asked = moment && {surface, moment};
    const detail = {...action, ...this.#withMetadata(actionMessage(action, version), asked)};
    this.#pipeline.journal.trace({kind: 'action', action: detail});
    if (!announce(detail)) return NOT_SENT;
    this.#pipeline.entries.noteSent(surface, action.context);
    const handler = member(this.handlers, action.name) as Handlers[string] | undefined;
    if (handler) return handler(detail);
    surface.host.events.dispatchEvent(new CustomEvent('a2ui-action', {detail}));
    return this.deliver?.(detail);
  }

  callAgent(surface: Surface, call: Call, args: JsonObject): Promise<unknown> {
    return this.calls.callAgent(surface, call, args);
  }

  receive(exchange: Exchange): void {
    this.calls.receive(exchange);
  }

  #withMetadata(message: JsonObject, asked?: Asked): Outgoing {
    const metadata = dataModelMetadata(
      this.#pipeline.surfaces,
      this.#pipeline.settings.versionNamed,
      asked,
    );
    return {message, ...(metadata && {metadata})};
  }
}
