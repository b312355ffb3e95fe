import type {A2uiError} from '../common/errors.js';
import {isArray, isContainer, member, type JsonObject} from '../common/json.js';
import type {Limits} from '../common/limits.js';
import {takeCensus} from '../guard/census.js';
import {DataStore} from '../model/data-store.js';
import type {Definition} from '../model/definition.js';
import type {SurfaceHost} from '../model/host.js';
import type {UndoLog, Write} from '../model/operations.js';
import {Surface} from '../model/surface.js';

/** Shares another store's data, and copies only the objects and lists on the path of a write. */
class CopyOnWriteData extends DataStore {
  readonly #copies = new WeakSet<object>();

  constructor(original: DataStore, limits: Limits) {
    super();
    super.write({path: [], value: original.peek([])}, limits);
  }

  override write(write: Write, limits: Limits, undo?: UndoLog): void {
    let parent = this.#own(this.peek([]));
    super.write({path: [], value: parent}, limits);
    for (const key of write.path.slice(0, -1)) {
      const child = member(parent, key);
      if (!isContainer(child)) break;
      const copy = this.#own(child);
      (parent as JsonObject)[key] = copy;
      parent = copy;
    }
    super.write(write, limits, undo);
  }

  #own(value: unknown): unknown {
    if (!isContainer(value) || this.#copies.has(value)) return value;
    const copy = isArray(value) ? value.slice() : {...value};
    this.#copies.add(copy);
    return copy;
  }
}

/**
 * A surface to try messages on, never to show. It shares the original's compiled components and its data, so it
 * holds only until the original changes.
 */
export class SurfaceCopy extends Surface {
  override readonly data: DataStore;
  readonly #original: Surface;
  /** A plain map, since no element follows them and signals are costly to make. */
  readonly #definitions = new Map<string, Definition>();
  #oldCycles: Set<Definition> | undefined;

  constructor(original: Surface, host: SurfaceHost) {
    super(original.id, host);
    const {version, catalogId, metadata, sendDataModel, componentCount, hasTemplates} = original;
    Object.assign(this, {
      version,
      catalogId,
      metadata,
      sendDataModel,
      componentCount,
      hasTemplates,
    });
    this.#original = original;
    this.data = new CopyOnWriteData(original.data, host.limits);
    this.rootId.set(original.rootId.peek());
    this.theme.set(original.theme.peek());
    // Its half values have places in the original's data.
    if (original.cut.peek()) this.cut.set({isMarked: false, halfValues: []});
    for (const definition of original.definitions())
      this.#definitions.set(definition.id, definition);
  }

  override definitionOf(id: string): Definition | undefined {
    return this.#definitions.get(id);
  }

  override definitions(): Definition[] {
    return [...this.#definitions.values()];
  }

  override define(id: string, definition: Definition | undefined, undo: UndoLog): void {
    const previous = this.definitionOf(id);
    // Keeps `hasTemplates` up to date.
    super.define(id, definition, []);
    this.#put(id, definition);
    undo.push(() => this.#put(id, previous));
  }

  /** A cycle that the original has is no fault of the messages that are tried. */
  override isNewError(error: A2uiError, occasion?: unknown): boolean {
    if (error.code === 'CYCLIC_REFERENCE') {
      this.#oldCycles ??= takeCensus(this.#original, this.host.limits);
      if (this.#oldCycles.has(this.definitionOf(error.componentId!)!)) return false;
    }
    return super.isNewError(error, occasion);
  }

  #put(id: string, definition: Definition | undefined): void {
    if (definition) this.#definitions.set(id, definition);
    else this.#definitions.delete(id);
    this.componentCount = this.#definitions.size;
    this.onDefine?.(id);
  }
}
