// What a surface lets its user send. Only its literal values are certain: the rest is the user's input.
import {toText} from '../common/coerce.js';
import {isObject, member, sameJson, toWire, type JsonObject} from '../common/json.js';
import {
  formulaIn,
  literal,
  nameReadBy,
  type Action,
  type Call,
  type Definition,
  type Expression,
} from '../model/definition.js';
import type {Surface} from '../model/surface.js';
import {usesOf} from '../model/uses.js';
import {definitionsOnScreen} from './check/reach.js';

type Event = Extract<Action, {name: string}>;

function eventsIn(action: Action | undefined): Event[] {
  if (!action) return [];
  if ('steps' in action) return [...action.steps, action.onError].flatMap(eventsIn);
  return 'name' in action ? [action] : [];
}

/** The posted value, with each part that the surface has as a literal put back. */
function withLiterals(surface: Surface, given: Expression, posted: unknown): unknown {
  const named = given.kind === 'call' && surface.formulas.get(nameReadBy(given) ?? '');
  const offered = named && formulaIn(named).kind === 'literal' ? formulaIn(named) : given;
  const part = (each: Expression, key: string) => withLiterals(surface, each, member(posted, key));
  if (offered.kind === 'literal') return offered.value;
  if (offered.kind === 'list') return offered.items.map((item, index) => part(item, `${index}`));
  if (offered.kind !== 'record') return posted;
  return Object.fromEntries(offered.members.map(([key, each]) => [key, part(each, key)]));
}

function fits(surface: Surface, event: Event, {type}: Definition, posted: JsonObject): boolean {
  const context = posted['context'] ?? {};
  if (event.name !== posted['name'] || !isObject(context)) return false;
  const offered = withLiterals(surface, event.context, context);
  // Any but a basic component may add to the context, as a Table does its row.
  const details = type?.builtIn === 'basic' ? {} : context;
  const expected = {...details, ...(isObject(offered) && offered)};
  const words = posted['userMessage'] ?? '';
  return (
    sameJson(toWire(expected), context) &&
    typeof words === 'string' &&
    toText(withLiterals(surface, event.userMessage ?? literal(''), words)) === words
  );
}

/** The action with nothing but what the surface could have sent. Undefined if none of its components offers it. */
export function offeredAction(surface: Surface, posted: JsonObject): JsonObject | undefined {
  const sources = definitionsOnScreen(surface).filter((definition) =>
    definition.actions.flatMap(eventsIn).some((event) => fits(surface, event, definition, posted)),
  );
  const source = sources.find(({id}) => id === posted['sourceComponentId']) ?? sources[0];
  if (!source) return undefined;
  const {name, context = {}, userMessage} = posted;
  return {name, surfaceId: surface.id, sourceComponentId: source.id, context, userMessage};
}

/**
 * Whether the surface has a call of that function which could have given these arguments.
 *
 * @param parse Reads arguments by the function's schema, as the page did. What it throws for `posted` is passed on.
 */
export function offersCall(
  surface: Surface,
  name: string,
  posted: JsonObject,
  parse: (given: JsonObject) => JsonObject,
): boolean {
  const calls = definitionsOnScreen(surface)
    .flatMap((definition) => usesOf(definition).calls)
    .filter((call) => call.name === name);
  if (!calls.length) return false;
  const parsed = toWire(parse(posted));
  function couldGive({args}: Call): boolean {
    try {
      const offered = withLiterals(surface, {kind: 'record', members: args}, posted);
      return sameJson(toWire(parse(toWire(offered) as JsonObject)), parsed);
    } catch {
      return false;
    }
  }
  return calls.some(couldGive);
}
