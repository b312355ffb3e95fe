import {member, sameJson, type Path} from '../../common/json.js';
import {quote} from '../../common/errors.js';
import {type Definition, childIds} from '../../model/definition.js';
import type {Instance} from '../../model/instance.js';
import type {Operation} from '../../model/operations.js';
import type {Surface} from '../../model/surface.js';
import {instancesOf} from '../../model/walk.js';
import {membersOf} from '../../catalog/shape.js';
import {versionNamed} from '../../protocol/translate.js';
import type {KindOfChange, Policy} from '../policy.js';
import {contentOf, dataOf} from './content.js';
import {holdersOf, mayReach} from './reach.js';
import {policyError} from './policy-error.js';

type Level = 'locked' | KindOfChange[];

const STYLE =
  /^(variant|weight|justify|align|fit|direction|axis|displayStyle|tone|layout|level|colors|height)$/;
/** Containers that show all of their children, whatever their properties. */
const PLAIN = /^(Row|Column|Card|List)$/;

function kindsOfChange(before: Definition, after: Definition): Set<string> {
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

/** What decides whether an instance's children can be seen and heard. */
function coverOf(instance: Instance | undefined): unknown[] {
  const definition = instance?.definition;
  if (!definition) return [];
  const {constants, bound, visible} = definition;
  const isPlain =
    PLAIN.test(instance.typeName ?? '') &&
    !visible &&
    !member(constants['accessibility'], 'hidden') &&
    bound.every(([key]) => key !== 'accessibility');
  // Its list of children may change: one that loses the protected component shows in the walk.
  const own = {...definition.source, children: undefined};
  return [
    ...coverOf(instance.parent),
    ...(isPlain ? [] : [[own, dataOf(definition, instance.surface, [instance.scope.path])]]),
  ];
}

/** All of a protected component that must stay as it is: what it is, and where it shows. */
function fingerprint(
  surface: Surface,
  id: string,
  level: Level,
): [content: string, places: string] {
  const holders = holdersOf(surface, id);
  // All that is inside a locked component counts as its content.
  if (level === 'locked') holders.delete(id);
  const shown = instancesOf(surface, (each) => holders.has(each.id)).filter(
    (each) => each.id === id,
  );
  const describe = (scopes: Path[]) =>
    level === 'locked'
      ? contentOf(surface, id, scopes)
      : !level.includes('props') && dataOf(surface.definitionOf(id), surface, scopes);
  // One that does not show yet is described by itself, so that it cannot be changed beforehand.
  const content = JSON.stringify(describe([[]]));
  if (!shown.length) return [content, ''];
  if (level !== 'locked') {
    const places = shown.map(({scope, parent}) =>
      JSON.stringify([describe([scope.path]), coverOf(parent)]),
    );
    return [content, JSON.stringify([...new Set(places)])];
  }
  const places = shown.map(({scope, parent}) => [parent?.id, scope.path, coverOf(parent)]);
  const inTemplates = shown.map(({scope}) => scope.path).filter((path) => path.length);
  const repeated = inTemplates.length ? describe(inTemplates) : undefined;
  return [content, JSON.stringify([places, repeated, surface.theme.get()])];
}

/** The policy's locked and protected components. */
export class Protection {
  readonly #levels: Map<string, Level>;

  constructor(protect: Policy['protect'] = {}) {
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
    if (before && level !== 'locked' && [...kindsOfChange(before, after)].every(isAllowed)) return;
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
      .map(([id, level]) => [id, level, fingerprint(surface, id, level)] as const);
    return () => {
      for (const [id, level, [content, places]] of watched) {
        const now = surface.definitionOf(id) && fingerprint(surface, id, level);
        if (now?.[0] === content && (!places || now[1] === places)) continue;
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
