import {basicCatalog} from './catalog/basic/index.js';
import type {Catalog} from './catalog/catalog.js';
import {FunctionCalls} from './client/function-calls.js';
import {Pipeline} from './client/pipeline.js';
import {Stream, textReader} from './client/stream.js';
import {member, toWire, type JsonObject} from './common/json.js';
import {parsePointer} from './common/pointer.js';
import {problemFrom, type A2uiError} from './common/problems.js';
import {track, whenIdle} from './common/work.js';
import {copyJson} from './guard/copy-json.js';
import {defaultLimits} from './guard/limits.js';
import {limitsOf, type Policy} from './guard/policy.js';
import {chunksOf, type Source} from './input/sources.js';
import {findLooseEnds} from './model/audit.js';
import {NOT_SENT, type A2uiAction, type Surface, type SurfaceHost} from './model/surface.js';
import {actionMessage, dataModelMetadata, errorMessage} from './protocol/outgoing.js';
import {savedMessages, saveState, type SavedState} from './protocol/saved-state.js';
import type {ConnectionStatus} from './transports/transport.js';

const DEFAULT_CATALOGS: readonly Catalog[] = [basicCatalog];

/** By action name. */
export type Handlers = Record<string, (action: A2uiAction) => unknown>;

/** The events of a client. A view passes them on as DOM events. */
export interface A2uiEventMap {
  /** The user triggered an action. */
  'a2ui-action': CustomEvent<A2uiAction>;
  /** Part of the input was refused, mended or could not be shown. */
  'a2ui-error': CustomEvent<A2uiError>;
  /** A function call or response for the agent. */
  'a2ui-message': CustomEvent<{message: JsonObject; metadata?: JsonObject}>;
  /** The connection's status changed. */
  'a2ui-status': CustomEvent<{status: ConnectionStatus}>;
  /** A piece of the prose around the messages. The pieces join up to the whole. */
  'a2ui-text': CustomEvent<{text: string}>;
  /** A surface came or went, or a stream began or ended. */
  'a2ui-change': CustomEvent<{surfaces: Surface[]; busy: boolean}>;
}

interface TypedTarget extends EventTarget {
  addEventListener<Type extends keyof A2uiEventMap>(
    type: Type,
    listener: (event: A2uiEventMap[Type]) => void,
    options?: AddEventListenerOptions | boolean,
  ): void;
  addEventListener(...args: Parameters<EventTarget['addEventListener']>): void;
}

/** Holds the surfaces of one agent. It needs no DOM, and never throws on the agent's input. */
export class A2uiClient extends (EventTarget as new () => TypedTarget) {
  readonly #limits = {...defaultLimits};
  /** Runs actions by name. While a promise that one gives is open, its button is pending. */
  handlers: Handlers | undefined;
  /** @internal Takes what is to go to the agent. A connection sets it, and reports its failures. */
  deliver: ((outgoing: A2uiEventMap['a2ui-message']['detail']) => Promise<unknown>) | undefined;
  readonly #host = {
    limits: this.#limits,
    catalogs: DEFAULT_CATALOGS,
    events: this as EventTarget,
    report: (error) => this.#queue('a2ui-error', error),
    edit: (surface, write): void => this.#pipeline.edit(surface, write),
    callAgent: (...call): Promise<unknown> => this.#calls.callAgent(...call),
    act: (surface, action, announce) => {
      const detail = {...action, ...this.#outgoing(actionMessage(action, surface.version))};
      if (!announce(detail)) return NOT_SENT;
      const handler = member(this.handlers, action.name) as Handlers[string] | undefined;
      if (handler) return handler(detail);
      this.dispatchEvent(new CustomEvent('a2ui-action', {detail}));
      return this.deliver?.(detail);
    },
  } satisfies SurfaceHost;
  readonly #pipeline: Pipeline = new Pipeline(this.#host, (exchange) =>
    this.#calls.receive(exchange),
  );
  readonly #calls: FunctionCalls = new FunctionCalls(this.#pipeline.store, (message) => {
    const outgoing = this.#outgoing(message);
    this.#queue('a2ui-message', outgoing);
    this.deliver?.(outgoing).catch(() => {});
  });
  readonly #streams = new Set<Stream>();
  /** Events wait here until the model is at rest, so that a listener may call any method. */
  readonly #events: Event[] = [];
  /** Calls that wait, in order, for the text reader to load. */
  readonly #backlog: (() => boolean | void)[] = [];
  #written: Stream | undefined;
  #cleared = new AbortController();
  #policy: Policy | undefined;
  #announced = {revision: 0, busy: false};

  constructor(options: {policy?: Policy; catalogs?: readonly Catalog[]; handlers?: Handlers} = {}) {
    super();
    Object.assign(this, options);
  }

  /** All that the agent may use; by default the basic catalog. It applies to later messages. */
  get catalogs(): readonly Catalog[] {
    return this.#host.catalogs;
  }

  set catalogs(catalogs: readonly Catalog[] | undefined) {
    this.#host.catalogs = catalogs ? [...catalogs] : DEFAULT_CATALOGS;
  }

  /** Setting one that is malformed throws, and the last one stays. */
  get policy(): Policy | undefined {
    return this.#policy;
  }

  set policy(policy: Policy | undefined) {
    Object.assign(this.#limits, limitsOf(policy ?? undefined));
    this.#policy = policy;
  }

  /** In order of creation. */
  get surfaces(): Surface[] {
    return [...this.#pipeline.store.surfaces.values()];
  }

  /** A stream has begun and not ended. */
  get busy(): boolean {
    return this.#streams.size > 0;
  }

  getSurface(surfaceId: string): Surface | undefined {
    return this.#pipeline.store.surfaces.get(surfaceId);
  }

  /** Applies a message, a list, `{messages}`, or whole text or bytes that hold them. */
  push(input: unknown): void {
    const stream = this.#newStream(false);
    this.#feed(stream, input);
    this.#inOrder(() => stream.reader?.end());
  }

  /** Takes text or bytes cut anywhere, and shows what they hold so far. */
  write(chunk: string | BufferSource): void {
    this.#feed((this.#written ??= this.#newStream(true)), chunk);
  }

  /** Says that the input is complete, and reports what is still unfinished. */
  end(): void {
    const stream = this.#written;
    this.#written = undefined;
    this.#inOrder(() => this.#close(stream, this.surfaces));
  }

  /** Reads a source to its end. A failure is reported as an error; the promise never rejects. */
  async consume(source: Source | Promise<Source>): Promise<void> {
    const {signal} = this.#cleared;
    const stream = this.#newStream(true);
    this.#announce();
    try {
      for await (const chunk of chunksOf(await source, signal)) {
        if (signal.aborted) return;
        this.#feed(stream, chunk);
      }
    } catch (fault) {
      if (!signal.aborted) this.#queue('a2ui-error', problemFrom(fault, 'LOAD_FAILED'));
    }
    if (signal.aborted) return;
    this.#inOrder(() => this.#close(stream, stream.surfaces));
    if (this.#backlog.length) await whenIdle();
  }

  /** A copy of the value at a JSON Pointer, or undefined if there is none. */
  getData(surfaceId: string, path = '/'): unknown {
    try {
      return toWire(this.getSurface(surfaceId)?.data.peek(parsePointer(path)));
    } catch {
      return undefined;
    }
  }

  /** Replaces the value at a JSON Pointer; undefined deletes it. A failure is reported as an error. */
  setData(surfaceId: string, path: string, value: unknown): void {
    this.#inOrder(() => {
      try {
        const write = {path: parsePointer(path), value: copyJson(value, this.#limits)};
        this.#pipeline.edit(this.#pipeline.store.get(surfaceId), write);
      } catch (fault) {
        this.#queue('a2ui-error', problemFrom(fault, 'DATA_ERROR', {surfaceId}));
      }
    });
  }

  /** Removes every surface and stops reading every stream. */
  clear(): void {
    this.#cleared.abort();
    this.#cleared = new AbortController();
    for (const stream of this.#streams) stream.reader?.stop();
    this.#backlog.length = 0;
    this.#streams.clear();
    this.#written = undefined;
    this.#pipeline.store.clear();
    this.#announce();
  }

  /** Resolves when all that was received is rendered, parts that load on demand included. */
  async whenSettled(): Promise<void> {
    if (this.#backlog.length) await whenIdle();
    for (const stream of this.#streams) stream.reader?.flush();
    await whenIdle();
  }

  /** All surfaces with their data, as JSON that `load` takes in this and every later release. */
  save(): SavedState {
    return saveState(this.surfaces);
  }

  /** Replaces all surfaces with saved ones. Throws, changing nothing, on anything else. */
  load(state: SavedState): void {
    const messages = savedMessages(state);
    this.clear();
    this.push(messages);
  }

  /** The transport metadata for a message to the agent: the data of `sendDataModel` surfaces. */
  getMetadata(): JsonObject | undefined {
    return dataModelMetadata(this.surfaces);
  }

  /** An error as the protocol's message for the agent, in the version of its surface. */
  toErrorMessage(error: A2uiError): JsonObject {
    const version = this.getSurface(error.surfaceId ?? '')?.version ?? this.#pipeline.lastVersion;
    return errorMessage(error, version);
  }

  #outgoing(message: JsonObject) {
    const metadata = this.getMetadata();
    return {message, ...(metadata && {metadata})};
  }

  #newStream(isLive: boolean): Stream {
    const host = {
      prose: (text: string) => {
        // A chat shows text and surfaces in the order in which they came.
        this.#queueChange();
        this.#queue('a2ui-text', {text});
      },
      changed: () => this.#announce(),
    };
    const stream = new Stream(this.#pipeline, host, isLive);
    if (isLive) this.#streams.add(stream);
    return stream;
  }

  #feed(stream: Stream, input: unknown): void {
    this.#inOrder(() => {
      try {
        return stream.write(input);
      } catch (fault) {
        return this.#queue('a2ui-error', problemFrom(fault, 'PARSE_ERROR'));
      }
    });
  }

  /** @param step Returns false if it cannot run before the text reader has loaded. */
  #inOrder(step: () => boolean | void): void {
    if (!this.#backlog.length && step() !== false) return this.#announce();
    if (this.#backlog.push(step) > 1) return;
    const resume = () => {
      for (const waiting of this.#backlog.splice(0)) waiting();
      this.#announce();
    };
    void track(textReader.load().then(resume));
  }

  #close(stream: Stream | undefined, surfaces: Iterable<Surface>): void {
    stream?.reader?.end();
    if (stream) this.#streams.delete(stream);
    for (const surface of surfaces) {
      const isShared = [...this.#streams].some((other) => other.surfaces.has(surface));
      const isLive = this.getSurface(surface.id) === surface;
      if (isShared || !isLive || surface.status.get() === 'ended') continue;
      surface.status.set('ended');
      for (const error of findLooseEnds(surface)) this.#queue('a2ui-error', error);
    }
  }

  #queue<Type extends keyof A2uiEventMap>(type: Type, detail: A2uiEventMap[Type]['detail']): void {
    const waiting = this.#events.push(new CustomEvent(type, {detail}));
    // A fault found while rendering has no call on the client to deliver it.
    if (waiting === 1) void track(Promise.resolve().then(() => this.#announce()));
  }

  #announce(): void {
    this.#queueChange();
    for (const event of this.#events.splice(0)) this.dispatchEvent(event);
  }

  #queueChange(): void {
    const {revision} = this.#pipeline.store;
    const {busy} = this;
    if (revision !== this.#announced.revision || busy !== this.#announced.busy) {
      this.#announced = {revision, busy};
      this.#calls.cancelOrphans();
      this.#events.push(new CustomEvent('a2ui-change', {detail: {surfaces: this.surfaces, busy}}));
    }
  }
}
