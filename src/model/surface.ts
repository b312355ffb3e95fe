import {Cell} from '../common/cell.js';
import type {ComponentType} from '../catalog/catalog.js';
import type {JsonObject, Path} from '../common/json.js';
import {isWithin} from '../common/pointer.js';
import type {A2uiError} from '../common/errors.js';
import {Confinement} from './confinement.js';
import {holdsHalfValue, type Cut} from './cut.js';
import {DataStore} from './data-store.js';
import {Answers} from './answers.js';
import {ShownValues} from './shown-values.js';
import {Touched} from './touched.js';
import type {Definition} from './definition.js';
import type {SurfaceHost} from './host.js';
import type {AgentTheme, UndoLog} from './operations.js';
import {PendingActions} from './pending-actions.js';
import {Place} from './place.js';
import type {Instance} from './instance.js';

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

/** One surface's state. Hosts use `id`, `version` and `metadata`, and hand it to `<a2ui-surface>`. */
export class Surface {
  readonly id: string;
  /** The protocol version that replies go out in, such as `v0.9`. */
  version = '';
  /** What a v1.0 agent has attached to it, such as `extensions`. */
  metadata: JsonObject | undefined;
  /** @internal */
  readonly shownValues = new ShownValues();
  /** @internal */
  catalogId: string | undefined;
  /** @internal */
  sendDataModel = false;
  /** @internal */
  readonly answers = new Answers();
  /** Also keeps Vue from wrapping it in a proxy, through which private fields do not work. */
  readonly [Symbol.toStringTag] = 'Surface';
  /** @internal */
  componentCount = 0;
  /** @internal */
  hasTemplates = false;
  /** @internal The latest change to its data was the user's or the host's, not a message's. */
  wasEdited = false;
  /** @internal The host has removed it, and not the agent. */
  wasCleared = false;
  /** @internal */
  readonly data = new DataStore();
  /** @internal Undefined until the surface may be painted. */
  readonly rootId = new Cell<string | undefined>(undefined);
  /** @internal */
  readonly theme = new Cell<AgentTheme>({});
  /** @internal */
  readonly status = new Cell<Status>('open');
  /** @internal */
  readonly locale = new Cell<string | undefined>(undefined);
  /** @internal */
  readonly touched = new Touched();
  /** @internal The path of a string that the agent is still writing. */
  readonly unfinished = new Cell<Path | undefined>(undefined);
  /** @internal An unfinished message shows on it. */
  isPreviewed = false;
  /** @internal Set from when a reply to it broke off, until the agent has made it whole. */
  readonly cut = new Cell<Cut | undefined>(undefined);
  /** @internal The root of the data, with the state of the components that are in no template. */
  readonly places = new Place(this.data);
  /** @internal */
  readonly pending = new PendingActions();
  /** @internal The components that name a formula, by id. */
  readonly formulas = new Map<string, Definition>();
  /** @internal Changes whenever those do. */
  readonly formulasRevision = new Cell({});
  /** @internal The field that the user has typed in, until they leave it. */
  readonly typingIn = new Cell<Instance | undefined>(undefined);
  /** @internal Told of each change of a definition, also when one is taken back. */
  onDefine: ((id: string) => void) | undefined;
  readonly #entries = new Map<string, Entry>();
  /** By error, the occasion on which it was last reported. */
  readonly #reported = new Map<string, unknown>();

  /** @internal */
  readonly host: SurfaceHost;
  /** @internal */
  readonly confinement: Confinement;

  /** @internal */
  constructor(id: string, host: SurfaceHost) {
    this.id = id;
    this.host = host;
    this.confinement = new Confinement(host);
    this.places.onLocal = (change) => host.noteLocal(this, change);
  }

  /** @internal */
  definitionOf(id: string): Definition | undefined {
    return this.#entry(id).definition.get();
  }

  /** @internal */
  definitions(): Definition[] {
    const all: Definition[] = [];
    for (const entry of this.#entries.values()) {
      const definition = entry.definition.get();
      if (definition) all.push(definition);
    }
    return all;
  }

  /** @internal */
  typeOf(id: string) {
    return this.#entry(id).type.get();
  }

  /** @internal Undefined removes the component. */
  define(id: string, definition: Definition | undefined, undo: UndoLog): void {
    const previous = this.definitionOf(id);
    const added = Number(!!definition) - Number(!!previous);
    this.#set(id, definition);
    this.componentCount += added;
    this.hasTemplates ||= !!(
      definition?.boundLists.length || definition?.children.some((list) => 'template' in list)
    );
    undo.push(() => {
      this.#set(id, previous);
      this.componentCount -= added;
    });
  }

  /** @internal */
  isUnfinished(path: Path): boolean {
    const unfinished = this.unfinished.get();
    return (!!unfinished && isWithin(unfinished, path)) || holdsHalfValue(this, path);
  }

  /** @internal False for an error that merely shows again, on another render or in another row. */
  isNewError({code, componentId, path}: A2uiError, occasion?: unknown): boolean {
    const key = `${code} ${componentId} ${path}`;
    if (this.#reported.has(key) && this.#reported.get(key) === occasion) return false;
    this.#reported.set(key, occasion);
    return true;
  }

  #set(id: string, definition: Definition | undefined): void {
    if (definition) this.confinement.noteDefinition(definition);
    this.#entry(id).set(definition);
    this.onDefine?.(id);
    if (definition?.type?.traits?.namesFormula) this.formulas.set(id, definition);
    else if (!this.formulas.delete(id)) return;
    this.formulasRevision.set({});
  }

  #entry(id: string): Entry {
    let entry = this.#entries.get(id);
    if (!entry) this.#entries.set(id, (entry = new Entry()));
    return entry;
  }
}
