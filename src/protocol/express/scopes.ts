// Messages, grouped as Express has them: by the `surface` line that they will stand under.
import {toText} from '../../common/coerce.js';
import {quote} from '../../common/errors.js';
import {isObject, member, objectsAt, toWire, type JsonObject} from '../../common/json.js';
import {defaultLimits} from '../../common/limits.js';
import {keysIn, toPointer} from '../../common/pointer.js';
import {DataStore} from '../../model/data-store.js';
import type {ExpressVersion} from './signatures.js';

/** The messages that become the statements under one `surface` line. */
export interface Scope {
  surfaceId: string;
  version: ExpressVersion;
  creation?: JsonObject;
  catalogId?: string;
  components: Map<string, JsonObject>;
  writes: [pointer: string, value: unknown][];
}

export const isWritablePath = (pointer: string) => /^[\w/]*$/.test(pointer) && pointer.length < 199;

export const isScope = (part: Scope | JsonObject): part is Scope => part.components instanceof Map;

/** Express creates a surface by defining its root, so nothing can follow until that has come. */
const lacksRoot = (scope: Scope) => !!scope.creation && !scope.components.has('root');

class Grouping {
  readonly parts: (Scope | JsonObject)[] = [];
  /** By surface. Surfaces share nothing, so a message may join its own past those of others. */
  readonly #latest = new Map<string, Scope>();
  /** The data so far, of the surfaces that these messages create. */
  readonly #data = new Map<string, DataStore>();

  constructor(readonly onLoss?: (reason: string) => void) {}

  add(message: unknown): void {
    const [kind, body] =
      Object.entries(isObject(message) ? message : {}).find(([name]) => name !== 'version') ?? [];
    if (
      !isObject(body) ||
      !/^(createSurface|update(Components|DataModel)|deleteSurface|callRendererFunction)$/.test(
        kind!,
      )
    )
      throw new TypeError(
        `Express has no form for ${quote(kind ?? message)}. It stands for v0.9 and v1.0.`,
      );
    const surfaceId = toText(body['surfaceId']);
    if (kind === 'deleteSurface' || kind === 'callRendererFunction') {
      this.parts.push(body);
      this.#latest.delete(surfaceId);
      this.#data.delete(surfaceId);
      if (kind === 'callRendererFunction') this.onLoss?.('A call cannot have "functionCallId".');
      return;
    }
    for (const name of ['theme', 'metadata'])
      if (name in body) this.onLoss?.(`A surface cannot have ${quote(name)}.`);
    const version = /0\.9/.test(toText(member(message, 'version'))) ? 'v0.9' : '1.0';
    let scope = this.#latest.get(surfaceId);
    if (kind === 'createSurface') {
      const catalogId = body['catalogId'] as string | undefined;
      scope = this.#begin({surfaceId, version, catalogId}, body);
      this.#data.set(surfaceId, new DataStore());
    }
    scope ??= this.#begin({surfaceId, version});
    const components = objectsAt(body, 'components');
    const defined = scope.components;
    if (!lacksRoot(scope) && components.some(({id}) => defined.has(toText(id))))
      scope = this.#begin(scope);
    for (const component of components) scope.components.set(toText(component['id']), component);
    if (kind === 'updateDataModel') {
      const value = version === '1.0' ? (body['value'] ?? undefined) : body['value'];
      this.#write(scope, toText(body['path']), value);
    } else if (body['dataModel'] !== undefined) this.#write(scope, '/', body['dataModel']);
  }

  end(): void {
    for (const {surfaceId} of this.parts.filter(isScope).filter(lacksRoot))
      this.onLoss?.(`The surface ${quote(surfaceId)} cannot be created, since it has no root.`);
  }

  #begin(
    {surfaceId, version, catalogId}: Pick<Scope, 'surfaceId' | 'version' | 'catalogId'>,
    creation?: JsonObject,
  ): Scope {
    const scope = {surfaceId, version, catalogId, creation, components: new Map(), writes: []};
    this.parts.push(scope);
    this.#latest.set(surfaceId, scope);
    return scope;
  }

  /** @param value Undefined deletes. */
  #write(scope: Scope, pointer: string, value: unknown): void {
    let path = pointer === '.' ? [] : keysIn(pointer);
    const data = this.#data.get(scope.surfaceId);
    if (data && value === undefined && data.peek(path) === undefined) return;
    data?.write({path, value: toWire(value)}, defaultLimits);
    // Only an update of a v1.0 surface takes null to mean "delete". Anywhere else it is stored.
    const nullDeletes = scope.version === '1.0' && !scope.creation;
    const canSay = !path.length || value !== (nullDeletes ? null : undefined);
    if (data && !(canSay && isWritablePath(toPointer(path)))) {
      // What cannot be said of a key is said by writing all of what holds it.
      do path = path.slice(0, -1);
      while (!isWritablePath(toPointer(path)));
      scope.writes.push([toPointer(path), toWire(data.peek(path))]);
    } else if (canSay) scope.writes.push([toPointer(path), value ?? (path.length ? null : {})]);
    else this.onLoss?.(`The change to ${toPointer(path)} cannot be written in this version.`);
  }
}

/** Groups messages into scopes, with the statements between them that stand alone. */
export function scopesOf(
  messages: unknown[],
  onLoss?: (reason: string) => void,
): (Scope | JsonObject)[] {
  const grouping = new Grouping(onLoss);
  for (const message of messages) grouping.add(message);
  grouping.end();
  return grouping.parts.filter((part) => !isScope(part) || !lacksRoot(part));
}
