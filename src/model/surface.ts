import {Cell} from '../common/cell.js';
import type {Catalog, ComponentType} from '../catalog/catalog.js';
import type {JsonObject, Path} from '../common/json.js';
import type {A2uiError} from '../common/problems.js';
import type {Guard, LoggedRequest} from '../guard/guard.js';
import type {Limits} from '../guard/limits.js';
import {DataStore} from './data-store.js';
import type {Answers} from './answers.js';
import type {Call, Definition} from './definition.js';
import type {Environment} from './environment.js';
import type {Instance} from './instance.js';
import type {AgentTheme, UndoLog, Write} from './operations.js';

/** What a user did, before it is put into a protocol version's words. */
export interface UserAction {
  name: string;
  surfaceId: string;
  sourceComponentId: string;
  timestamp: string;
  context: JsonObject;
  userMessage?: string;
}

/** The `detail` of an `a2ui-action` event. */
export interface A2uiAction extends UserAction {
  /** The action as it goes over the wire, in the surface's protocol version. */
  message: JsonObject;
  /** Transport metadata to send along. Present when a surface asked for `sendDataModel`. */
  metadata?: JsonObject;
}

/** The result of an action that was cancelled or held back. */
export const NOT_SENT = Symbol();

/** The way from a surface back to its client. */
export interface SurfaceHost {
  readonly limits: Limits;
  readonly catalogs: readonly Catalog[];
  readonly events: EventTarget;
  /** Undefined while the policy has no rules. */
  readonly guard: Cell<Guard | undefined>;
  readonly environment: Cell<Environment>;
  readonly requestLog: LoggedRequest[];
  report(error: A2uiError): void;
  /** @param source The component through which the user made it. */
  edit(surface: Surface, write: Write, source: Instance): void;
  callAgent(surface: Surface, call: Call, args: JsonObject): Promise<unknown>;
  /**
   * @param announce Lets the page see the action first, and returns false if it was cancelled.
   * @returns What the host's handler gave, or `NOT_SENT`.
   */
  act(surface: Surface, action: UserAction, announce: (action: A2uiAction) => boolean): unknown;
}

/** `open` may get more messages, `streaming` is getting them, `ended` has all that it will get. */
export type Status = 'open' | 'streaming' | 'ended';

class Entry {
  readonly definition = new Cell<Definition | undefined>(undefined);
  /** Apart, so that a parent wakes only when a child needs another kind of element. */
  readonly type = new Cell<ComponentType | 'unknown' | 'missing'>('missing');

  set(definition: Definition | undefined) {
    this.definition.set(definition);
    this.type.set(definition ? (definition.type ?? 'unknown') : 'missing');
  }
}

/** One surface's state. Hosts use `id` and `version`, and hand it to `<a2ui-surface>`. */
export class Surface {
  /** The protocol version that replies go out in, such as `v0.9`. */
  version = '';
  catalogId: string | undefined;
  sendDataModel = false;
  readonly answers: Answers = new Map();
  /** Also keeps Vue from wrapping it in a proxy, through which private fields do not work. */
  readonly [Symbol.toStringTag] = 'Surface';
  componentCount = 0;
  hasTemplates = false;
  /** The latest change to its data was the user's or the host's, not a message's. */
  wasEdited = false;
  readonly data = new DataStore();
  /** Undefined until the surface may be painted. */
  readonly rootId = new Cell<string | undefined>(undefined);
  readonly theme = new Cell<AgentTheme>({});
  readonly status = new Cell<Status>('open');
  readonly locale = new Cell<string | undefined>(undefined);
  /** The user has changed or left one of its fields. */
  readonly touched = new Cell(false);
  /** The path of a string that the agent is still writing. */
  readonly unfinished = new Cell<Path | undefined>(undefined);
  /** State that outlives an element, such as text typed into a field with no binding. */
  readonly locals = new Map<string, Cell<unknown>>();
  readonly #entries = new Map<string, Entry>();
  readonly #reported = new Set<string>();

  constructor(
    readonly id: string,
    readonly host: SurfaceHost,
  ) {}

  definitionOf(id: string): Definition | undefined {
    return this.#entry(id).definition.get();
  }

  definitions(): Definition[] {
    return [...this.#entries.values()].flatMap((entry) => entry.definition.get() ?? []);
  }

  typeOf(id: string) {
    return this.#entry(id).type.get();
  }

  /** Undefined removes the component. */
  define(id: string, definition: Definition | undefined, undo: UndoLog): void {
    const entry = this.#entry(id);
    const previous = entry.definition.get();
    const added = Number(!!definition) - Number(!!previous);
    entry.set(definition);
    this.componentCount += added;
    this.hasTemplates ||= !!definition?.children.some((list) => 'template' in list);
    undo.push(() => {
      entry.set(previous);
      this.componentCount -= added;
    });
  }

  isUnfinished(path: Path): boolean {
    const unfinished = this.unfinished.get();
    return !!unfinished && path.every((key, depth) => key === unfinished[depth]);
  }

  /** For faults that show again on every render or in every row. */
  reportOnce(error: A2uiError): void {
    const key = `${error.code} ${error.componentId} ${error.path}`;
    if (this.#reported.has(key)) return;
    this.#reported.add(key);
    this.host.report({...error, surfaceId: this.id});
  }

  #entry(id: string): Entry {
    let entry = this.#entries.get(id);
    if (!entry) this.#entries.set(id, (entry = new Entry()));
    return entry;
  }
}
