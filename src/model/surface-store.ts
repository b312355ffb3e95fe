import type {Cell} from '../common/cell.js';
import {isContainer, isObject, sameJson, toWire} from '../common/json.js';
import {nearest} from '../common/names.js';
import {CodedError, quote} from '../common/errors.js';
import {enforce} from '../common/limits.js';
import type {Definition} from './definition.js';
import type {Exchange, Operation, UndoLog} from './operations.js';
import type {SurfaceHost} from './host.js';
import {Surface} from './surface.js';

function assign<T>(signal: Cell<T>, value: T, undo: UndoLog): void {
  const previous = signal.get();
  signal.set(value);
  undo.push(() => signal.set(previous));
}

type Creation = Operation & {kind: 'create'};

const settingsOf = ({version, catalogId, metadata, sendDataModel = false}: Creation) => ({
  version,
  catalogId,
  metadata: isObject(metadata) ? metadata : undefined,
  sendDataModel,
});

export const noSurface = (id: string, suggestion?: string) =>
  new CodedError('INTEGRITY_ERROR', `There is no surface ${quote(id)}. Create it first.`, {
    path: '/surfaceId',
    suggestion,
  });

/** The surfaces of one client, in order of creation, and the only place where operations apply. */
export class SurfaceStore {
  readonly surfaces = new Map<string, Surface>();
  /** Changes whenever a surface comes or goes. */
  revision = 0;
  /** A surface whose creation was taken back. Creating it again keeps its elements alive. */
  withdrawn: Surface | undefined;

  /** A surface that makes way for another with its id stays whole, for a chat to go on showing. */
  keepsReplaced = false;

  constructor(readonly host: SurfaceHost) {}

  get(id: string): Surface {
    const surface = this.surfaces.get(id);
    if (surface) return surface;
    throw noSurface(id, nearest(id, [...this.surfaces.keys()].slice(-20)));
  }

  /** @returns Whether the surface may now render more elements than before. */
  apply(operation: Exclude<Operation, Exchange>, undo: UndoLog): boolean {
    if (operation.kind === 'create') {
      this.#create(operation, undo);
      return false;
    }
    if (operation.kind === 'delete') {
      this.#delete(operation.surfaceId, undo, operation.isReplaced && this.keepsReplaced);
      return false;
    }
    const surface = this.get(operation.surfaceId);
    switch (operation.kind) {
      case 'show':
        assign(surface.rootId, operation.rootId, undo);
        assign(surface.theme, operation.theme, undo);
        return true;
      case 'define':
        for (const id of operation.removed ?? []) surface.define(id, undefined, undo);
        for (const definition of operation.definitions) this.#define(surface, definition, undo);
        enforce(this.host.limits, 'componentsPerSurface', surface.componentCount);
        return (
          surface.formulas.size > 0 ||
          operation.definitions.some(
            (each) =>
              each.children.length || each.seeds.length || each.listItems || each.boundLists.length,
          )
        );
      case 'write': {
        const isNew = surface.data.peek(operation.path) === undefined;
        surface.data.write(operation, this.host.limits, undo);
        return (
          surface.hasTemplates &&
          (isNew || isContainer(operation.value) || surface.formulas.size > 0)
        );
      }
    }
  }

  /** Puts these surfaces first, in this order. */
  arrange(ids: string[]): void {
    const {surfaces} = this;
    for (const id of new Set([...ids, ...surfaces.keys()])) {
      const surface = surfaces.get(id);
      if (surfaces.delete(id)) surfaces.set(id, surface!);
    }
    this.revision++;
  }

  clear(): void {
    for (const [id, surface] of this.surfaces) {
      surface.wasCleared = true;
      this.#delete(id, []);
    }
    this.withdrawn = undefined;
  }

  #delete(id: string, undo: UndoLog, staysWhole = false): void {
    const {surfaces} = this;
    const surface = surfaces.get(id);
    if (!surface) return;
    let position = 0;
    for (const key of surfaces.keys())
      if (key === id) break;
      else position++;
    // An element that a host placed may go on holding it, and must go blank.
    if (!staysWhole) assign(surface.rootId, undefined, undo);
    surface.status.set('ended');
    surfaces.delete(id);
    this.revision++;
    undo.push(() => {
      const all = [...surfaces.values()].toSpliced(position, 0, surface);
      surfaces.clear();
      for (const each of all) surfaces.set(each.id, each);
      this.revision++;
    });
  }

  #create(operation: Creation, undo: UndoLog): void {
    const id = operation.surfaceId;
    if (this.surfaces.has(id)) {
      if (operation.ifAbsent) {
        const existing = this.get(id);
        const {catalogId} = existing;
        existing.catalogId ??= operation.catalogId;
        return void undo.push(() => (existing.catalogId = catalogId));
      }
      if (operation.isRepeated || this.get(id).cut.peek())
        return this.#createAgain(this.get(id), operation, undo);
      const message = `Surface ${quote(id)} already exists. Update it, or delete it first.`;
      throw new CodedError('INTEGRITY_ERROR', message, {path: '/surfaceId'});
    }
    enforce(this.host.limits, 'surfaces', this.surfaces.size + 1);
    const withdrawn = this.withdrawn?.id === id ? this.withdrawn : undefined;
    operation.made ??= withdrawn ?? new Surface(id, this.host);
    const surface = operation.made;
    if (withdrawn) this.withdrawn = undefined;
    Object.assign(surface, settingsOf(operation));
    this.surfaces.set(id, surface);
    this.revision++;
    undo.push(() => {
      this.surfaces.delete(id);
      this.withdrawn = surface;
      this.revision++;
    });
  }

  /** What the surface had stays until it is replaced, so that the user can go on typing. */
  #createAgain(surface: Surface, operation: Creation, undo: UndoLog): void {
    const {version, catalogId, metadata, sendDataModel} = surface;
    Object.assign(surface, settingsOf(operation));
    undo.push(() => Object.assign(surface, {version, catalogId, metadata, sendDataModel}));
  }

  #define(surface: Surface, definition: Definition, undo: UndoLog): void {
    const planted = surface.definitionOf(definition.id)?.seeds;
    surface.define(definition.id, definition, undo);
    for (const binding of definition.seeds) {
      // Sending the same definition again must not overwrite what the user typed.
      if (!binding.absolute || planted?.some((old) => sameJson(old, binding))) continue;
      const write = {path: binding.path, value: toWire(binding.seed), force: true};
      surface.data.write(write, this.host.limits, undo);
    }
  }
}
