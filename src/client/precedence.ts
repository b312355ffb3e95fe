import {toWire, type Path} from '../common/json.js';
import type {Operation} from '../model/operations.js';
import type {SurfaceStore} from '../model/surface-store.js';

/** What later turns have set on one surface. */
interface Claims {
  isDeleted: boolean;
  ids: Set<string>;
  paths: Map<string, Path>;
}

const startsWith = (path: Path, start: Path) => start.every((key, depth) => key === path[depth]);

/** One turn's place among those that overlap it, so that a slow reply never undoes a later one. */
export class Precedence {
  readonly #earlier: Precedence[];
  readonly #claims = new Map<string, Claims>();

  /** @param earlier The turns that were under way when this one began. */
  constructor(earlier: Precedence[]) {
    this.#earlier = earlier;
  }

  /** Tells the earlier turns what this one has changed. */
  claim(operations: Operation[]): void {
    for (const earlier of this.#earlier) for (const each of operations) earlier.#note(each);
  }

  /** The operations without what a later turn has set. */
  yieldToLater(operations: Operation[], store: SurfaceStore): Operation[] {
    return operations.flatMap((operation): Operation[] => {
      const {surfaceId} = operation;
      const claims = this.#claims.get(surfaceId);
      if (!claims || 'callId' in operation) return [operation];
      if (claims.isDeleted) return [];
      if (operation.kind === 'define') {
        const definitions = operation.definitions.filter(({id}) => !claims.ids.has(id));
        return [
          {
            ...operation,
            definitions,
            removed: operation.removed?.filter((id) => !claims.ids.has(id)),
          },
        ];
      }
      if (operation.kind !== 'write') return operation.kind === 'show' ? [operation] : [];
      const claimed = [...claims.paths.values()];
      if (claimed.some((path) => startsWith(operation.path, path))) return [];
      const data = store.surfaces.get(surfaceId)?.data;
      const kept = claimed
        .filter((path) => startsWith(path, operation.path))
        .map((path): Operation => ({
          kind: 'write',
          surfaceId,
          path,
          value: toWire(data?.peek(path)),
        }));
      return [operation, ...kept];
    });
  }

  #note(operation: Operation): void {
    if ('callId' in operation) return;
    const claims = this.#claims.get(operation.surfaceId) ?? {
      isDeleted: false,
      ids: new Set(),
      paths: new Map(),
    };
    this.#claims.set(operation.surfaceId, claims);
    if (operation.kind === 'delete') claims.isDeleted = true;
    else if (operation.kind === 'write')
      claims.paths.set(JSON.stringify(operation.path), operation.path);
    else if (operation.kind === 'define')
      for (const {id} of operation.definitions) claims.ids.add(id);
  }
}
