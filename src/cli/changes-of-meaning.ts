import {differences} from '../common/differences.js';
import {quote} from '../common/errors.js';
import {member, sameJson, toWire, type JsonObject} from '../common/json.js';
import {toPointer} from '../common/pointer.js';
import {childIds, type Definition, type Members} from '../model/definition.js';
import type {Surface} from '../model/surface.js';

/** The members of a compiled value that say where it was written or looked up. */
const INCIDENTAL = new Set(['at', 'type', 'functions', 'catalogId']);

const isEmpty = (expression: unknown) =>
  sameJson(member(expression, 'members'), []) || sameJson(member(expression, 'value'), {});

/** By property, without the children's ids, which Express chooses anew. */
function meaningOf(definition: Definition): JsonObject {
  const {type, constants, bound, checks, visible, metadata, children} = definition;
  const lists = new Set<unknown>(children);
  function essence(this: JsonObject, key: string, value: unknown): unknown {
    if (lists.has(this))
      return key === 'ids'
        ? (value as string[]).length
        : /^(at|template)$/.test(key)
          ? undefined
          : value;
    if (key === 'context' && isEmpty(value)) return undefined;
    if (!('kind' in this)) return value;
    if (key === 'members' || key === 'args') return Object.fromEntries(value as Members);
    return INCIDENTAL.has(key) ? undefined : value;
  }
  const all = {...constants, ...Object.fromEntries(bound), checks, visible, metadata};
  return JSON.parse(JSON.stringify({...all, component: type?.name}, essence)) as JsonObject;
}

function* changedComponents(before: Surface, after: Surface): Generator<string> {
  const twins = new Map([['root', 'root']]);
  for (const [id, twinId] of twins) {
    const [own, twin] = [before.definitionOf(id), after.definitionOf(twinId)];
    if (!own) continue;
    if (!twin) {
      yield `the component ${quote(id)} is missing`;
      continue;
    }
    const [meant, said] = [meaningOf(own), meaningOf(twin)];
    for (const name of Object.keys({...meant, ...said}))
      if (!sameJson(meant[name], said[name])) yield `${quote(name)} of ${quote(id)} differs`;
    const twinIds = childIds(twin);
    childIds(own).forEach((child, index) => twins.set(child, twinIds[index] ?? ''));
  }
}

function* changesIn(before: Surface, after: Surface | undefined): Generator<string> {
  if (!after) return yield 'it is missing';
  // v0.9.1 differs from v0.9 only in its name.
  if (!before.version.startsWith(after.version))
    yield `its version is ${after.version}, not ${before.version}`;
  for (const {path} of differences(toWire(before.data.peek([])), toWire(after.data.peek([]))))
    yield `the data at ${toPointer(path)} differs`;
  yield* changedComponents(before, after);
}

/** In sentences, how the surfaces that a converted text makes differ from those of its source. */
export function changesOfMeaning(before: Surface[], after: Surface[]): string[] {
  const find = (surfaces: Surface[], id: string) => surfaces.find((each) => each.id === id);
  return [...new Set([...before, ...after].map(({id}) => id))].flatMap((id) => {
    const source = find(before, id);
    const changes = source ? [...changesIn(source, find(after, id))] : ['it should not exist'];
    return changes.map((change) => `The surface ${quote(id)} changes in Express: ${change}.`);
  });
}
