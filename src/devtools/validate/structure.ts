import {isContainer, isObject, type Path} from '../../common/json.js';
import {nearest} from '../../common/names.js';
import {below, toPointer} from '../../common/pointer.js';
import {makeError, quote, type A2uiError, type ErrorCode} from '../../common/errors.js';
import {usesOf} from '../../model/uses.js';
import {findMissingParts} from '../../model/missing-parts.js';
import {newKeyErrors} from '../../model/new-key-errors.js';
import {
  childIds,
  partsOf,
  type Binding,
  type Definition,
  type Expression,
} from '../../model/definition.js';
import {locate} from '../../model/evaluate.js';
import type {Instance} from '../../model/instance.js';
import type {Surface} from '../../model/surface.js';
import {instancesOf} from '../../model/walk.js';

/** An error that only the tools look for has a code of its own. */
export type ToolError = Omit<A2uiError, 'code'> & {
  code: ErrorCode | 'ORPHAN_COMPONENT' | 'ABSENT_DATA' | 'SCHEMA_VIOLATION';
};

function orphansOf(surface: Surface): ToolError[] {
  const rootId = surface.rootId.get();
  if (rootId === undefined || !surface.definitionOf(rootId)) return [];
  const reached = new Set([rootId]);
  for (const id of reached) {
    const definition = surface.definitionOf(id);
    for (const child of definition ? childIds(definition) : []) reached.add(child);
  }
  const definitions = surface.definitions();
  // The children of a component of unknown type are unknown too.
  if (definitions.some(({id, type}) => reached.has(id) && !type)) return [];
  return definitions
    .filter(({id, type}) => !reached.has(id) && !type?.traits?.namesFormula)
    .map(({id, at}) => ({
      code: 'ORPHAN_COMPONENT',
      severity: 'warning',
      componentId: id,
      path: at,
      message: `${quote(id)} never shows: it is no descendant of the root.`,
    }));
}

/** The page sends these to the agent, which has them only if the model has not made them up. */
const undeclaredCallsOf = (surface: Surface): ToolError[] =>
  surface
    .definitions()
    .flatMap((definition) =>
      [...new Set(usesOf(definition).calls)]
        .filter(({type}) => !type.run && !type.args)
        .map(({name, at}) =>
          makeError(
            'EXPRESSION_ERROR',
            `No catalog declares this call of ${quote(name)}, so it goes to the agent. If it is the agent's function, declare it with no "run".`,
            {severity: 'warning', componentId: definition.id, path: at},
          ),
        ),
    );

/** Where a definition's source names a path, as a pointer below it. */
function placeOfPath(source: unknown, lastKey: string, at: string, key = ''): string | undefined {
  if (typeof source === 'string') {
    const isPath = /^(@?path|dataBinding)$/.test(key)
      ? source.endsWith(lastKey)
      : source.includes('${') && source.includes(lastKey);
    return isPath ? at : undefined;
  }
  for (const [name, each] of Object.entries(isContainer(source) ? source : {})) {
    const found = placeOfPath(each, lastKey, below(at, name), name);
    if (found) return found;
  }
  return undefined;
}

/** The path with its first absent key put right, if the data has one like it. */
function likelyPath({data}: Surface, path: Path): string | undefined {
  const depth = path.findIndex((_, index) => data.peek(path.slice(0, index + 1)) === undefined);
  const holder = data.peek(path.slice(0, depth));
  const key = isObject(holder) ? nearest(path[depth]!, Object.keys(holder), 2) : undefined;
  return key && toPointer(path.with(depth, key));
}

const bindingsIn = (expression: Expression): Binding[] =>
  expression.kind === 'binding' ? [expression] : partsOf(expression).flatMap(bindingsIn);

/** The bindings in some arguments of a component's formulas and steps, which are named as `function.parameter`. */
const bindingsInArguments = ({definition}: Instance, names: RegExp): Binding[] =>
  (definition ? usesOf(definition).calls : []).flatMap(({name, engine, args}) =>
    args.flatMap(([key, value]) =>
      engine && names.test(`${name}.${key}`) ? bindingsIn(value) : [],
    ),
  );

const WRITTEN = /^(set\.path|append\.list)$/;
/** A relative path in these starts at another item than the component's own. */
const FOR_OTHER_ITEMS = /\.(where|of|by|changes)$|^(map\.to|outer\.value)$/;

function absentDataOf(surface: Surface, instances: Instance[]): ToolError[] {
  const pathOf = (binding: Binding, {scope}: Instance) => locate(binding, surface.data, scope.path);
  const edited = new Set(
    instances.flatMap((instance) => {
      const {field, enters = ['value']} = instance.traits;
      const own = field === false ? [] : enters.flatMap((prop) => instance.bindingOf(prop) ?? []);
      return [...own, ...bindingsInArguments(instance, WRITTEN)]
        .map((binding) => pathOf(binding, instance))
        .flatMap((path) => path.map((_, index) => toPointer(path.slice(0, index + 1))));
    }),
  );
  // In a template, a key that only some rows have is optional.
  const absent = new Map<Binding, [Definition, Path] | undefined>();
  for (const instance of instances) {
    const {definition} = instance;
    if (!definition) continue;
    const lists = definition.children.flatMap((list) =>
      'items' in list && !list.formula && !list.isPerItem ? list.items : [],
    );
    const forOthers = new Set(bindingsInArguments(instance, FOR_OTHER_ITEMS));
    for (const binding of [...usesOf(definition).bindings, ...lists]) {
      if (!binding.absolute && forOthers.has(binding)) continue;
      // In the action of a Table or a Map, a relative path starts at the row or the marker.
      const {actsOnItems, tabulates} = instance.traits;
      if ((actsOnItems || tabulates) && !binding.absolute && !instance.scope.path.length) continue;
      const path = pathOf(binding, instance);
      const isThere =
        surface.data.peek(path) !== undefined ||
        binding.seed !== undefined ||
        edited.has(toPointer(path));
      if (isThere || !absent.has(binding))
        absent.set(binding, isThere ? undefined : [definition, path]);
    }
  }
  return [...absent.values()]
    .filter((each) => !!each)
    .map(([{id, at, source}, path]) => ({
      ...makeError(
        'DATA_ERROR',
        `${quote(id)} is bound to ${toPointer(path)}, where there is no data.`,
        {
          severity: 'warning',
          componentId: id,
          path: placeOfPath(source, path.at(-1) ?? '', at) ?? at,
          suggestion: likelyPath(surface, path),
        },
      ),
      code: 'ABSENT_DATA',
    }));
}

/** What is wrong with a surface as a whole. Errors of its expressions go to its client's listeners. */
export function structureOf(surface: Surface): ToolError[] {
  const instances = instancesOf(surface, () => true);
  for (const instance of instances) {
    if (instance.definition) instance.props(instance.definition);
    instance.failedChecks();
  }
  const errors = [
    ...findMissingParts(surface),
    ...newKeyErrors(surface),
    ...undeclaredCallsOf(surface),
    ...orphansOf(surface),
    ...absentDataOf(surface, instances),
  ];
  return errors.map((each) => ({...each, surfaceId: surface.id}));
}
