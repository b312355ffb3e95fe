import {member, sameJson, type Path} from '../../common/json.js';
import {quote} from '../../common/errors.js';
import {type Definition, childIds} from '../../model/definition.js';
import type {Instance} from '../../model/instance.js';
import type {Operation} from '../../model/operations.js';
import type {Surface} from '../../model/surface.js';
import {membersOf} from '../../catalog/shape.js';
import type {VersionLookUp} from '../../protocol/version.js';
import type {KindOfChange, Policy} from '../policy.js';
import {contentOf, dataOf} from './content.js';
import {PlaceFinder, type Place} from './places.js';
import {mayReach} from './reach.js';
import {policyError} from './policy-error.js';

type Level = 'locked' | KindOfChange[];

const STYLE =
  /^(variant|weight|justify|align|fit|direction|axis|displayStyle|tone|layout|level|colors|height)$/;

function kindsOfChange(
  before: Definition,
  after: Definition,
  versionNamed: VersionLookUp,
): Set<string> {
  const [old, next] = [before, after].map(
    ({version, source}) => versionNamed(version)!.syntax.unwrap(source, '').props,
  );
  const shapes = after.type && membersOf(after.type.props);
  const kinds = Object.keys({...old, ...next})
    .filter((key) => !sameJson(member(old, key), member(next, key)))
    .map((key) =>
      shapes?.get(key)?.role?.startsWith('child')
        ? 'children'
        : STYLE.test(key)
          ? 'style'
          : 'props',
    );
  if (!sameJson(childIds(before), childIds(after))) kinds.push('children');
  return new Set(before.type === after.type ? kinds : ['type']);
}

/** Notes how a locked component is now, and gives a test of whether it still is so. */
function watchLocked(surface: Surface, id: string): () => boolean {
  const finder = new PlaceFinder(surface, id);
  const fingerprint = () => {
    const places = finder.find(false);
    const inTemplates = places.map(({scope}) => scope.path).filter((path) => path.length);
    const repeated = inTemplates.length ? contentOf(surface, id, inTemplates) : undefined;
    // One that does not show yet is described by itself, so that it cannot be changed beforehand.
    const content = JSON.stringify(contentOf(surface, id, [[]]));
    return {content, places, shown: JSON.stringify([repeated, surface.theme.get()])};
  };
  const before = fingerprint();
  return () => {
    const {content, places, shown} = fingerprint();
    const isInPlace = ({parentId, cover, scope}: Place, index: number) => {
      const was = before.places[index]!;
      return was.parentId === parentId && was.cover === cover && sameJson(was.scope, scope);
    };
    if (content !== before.content) return false;
    if (!before.places.length) return true;
    return (
      shown === before.shown && places.length === before.places.length && places.every(isInPlace)
    );
  };
}

/** The same for one that may change in some ways. It may move and repeat, as long as it shows as before. */
function watchProtected(surface: Surface, id: string, allowed: KindOfChange[]): () => boolean {
  const finder = new PlaceFinder(surface, id);
  const fingerprint = () => {
    const places = finder.find(true);
    const definition = surface.definitionOf(id);
    const describe = (scope: Path) =>
      allowed.includes('props') ? 0 : finder.numberFor(dataOf(definition, surface, [scope]) ?? []);
    const looks = places.map(({scope, cover}) => `${describe(scope.path)} ${cover}`);
    return {content: describe([]), places, looks, kinds: [...new Set(looks)].join()};
  };
  const before = fingerprint();
  return () => {
    const {content, places, looks, kinds} = fingerprint();
    // One row must not be made to look like another.
    const hasChanged = ({scope}: Place, index: number) =>
      looks[index] !== before.looks[index] &&
      !!scope.path.length &&
      sameJson(scope, before.places[index]?.scope);
    if (content !== before.content) return false;
    return !before.places.length || (kinds === before.kinds && !places.some(hasChanged));
  };
}

/** The policy's locked and protected components. */
export class Protection {
  readonly #levels: Map<string, Level>;
  readonly #versionNamed: VersionLookUp;

  constructor(protect: Policy['protect'] = {}, versionNamed: VersionLookUp) {
    this.#versionNamed = versionNamed;
    this.#levels = new Map(
      Object.entries(protect).filter((entry): entry is [string, Level] => entry[1] !== 'free'),
    );
  }

  isInsideLocked(instance: Instance | undefined): boolean {
    return (
      !!instance &&
      (this.#levels.get(instance.id) === 'locked' || this.isInsideLocked(instance.parent))
    );
  }

  /** A protected id is the host's to create, or the agent could put its own there first. */
  checkDefinition(before: Definition | undefined, after: Definition): void {
    const {id, at} = after;
    const level = this.#levels.get(id);
    if (!level) return;
    const isAllowed = (kind: string) => (level as string[]).includes(kind);
    if (
      before &&
      level !== 'locked' &&
      [...kindsOfChange(before, after, this.#versionNamed)].every(isAllowed)
    )
      return;
    const reason = !before
      ? "is the host's to create"
      : level === 'locked' || !level.length
        ? 'cannot be changed'
        : `may change only in its ${level.join(' and ')}`;
    throw policyError(`protect.${id}`, `${quote(id)} ${reason}.`, {componentId: id, path: at});
  }

  /** Gives a function that throws if the operations have since affected a protected component. */
  watch(surface: Surface, operations: Operation[]): () => void {
    const watched = [...this.#levels]
      .filter(([id]) => surface.definitionOf(id) && mayReach(operations, surface, id))
      .map(([id, level]) => ({
        id,
        isIntact:
          level === 'locked' ? watchLocked(surface, id) : watchProtected(surface, id, level),
      }));
    return () => {
      for (const {id, isIntact} of watched) {
        if (surface.definitionOf(id) && isIntact()) continue;
        throw policyError(
          `protect.${id}`,
          `This would remove, move, hide or change ${quote(id)}.`,
          {
            componentId: id,
          },
        );
      }
    };
  }

  checkDeletion(surface: Surface): void {
    const id = [...this.#levels.keys()].find((each) => surface.definitionOf(each));
    if (id !== undefined)
      throw policyError(`protect.${id}`, `Deleting the surface would remove ${quote(id)}.`, {
        componentId: id,
      });
  }
}
