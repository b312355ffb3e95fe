import {makeError, quote, type A2uiError} from '../../common/errors.js';
import type {Definition} from '../../model/definition.js';
import type {Surface} from '../../model/surface.js';
import {definitionsOnScreen, idsUsedBy, isInlineOn, statementOf} from './reach.js';

function hintFor(surface: Surface, {id, type}: Definition, shown: Definition[]): string {
  if (type?.traits?.namesFormula) return `Write the components that should read ${id} again.`;
  const twin = shown.find((each) => each.type === type);
  if (!twin) return `Write its parent again, with ${id} among the children.`;
  if (!isInlineOn(surface, twin.id))
    return `The ${type?.name} on screen is named ${twin.id}. Use that name, or add ${id} to the children of a component.`;
  const holder = statementOf(surface, twin.id);
  return `The ${type?.name} on screen has no name: it was written inside ${holder}. Write ${holder} again, with ${id} in its place.`;
}

/**
 * The statements of an update that change nothing, since no component on screen has their name.
 *
 * @param isNew Whether a definition is of the reply that is being checked.
 */
export function idleUpdates(
  surface: Surface,
  isNew: (definition: Definition) => boolean,
): A2uiError[] {
  const shown = definitionsOnScreen(surface);
  const [root] = shown;
  // The children of a component of unknown type are unknown too.
  if (!root || shown.some(({type}) => !type)) return [];
  const later = surface.definitions().filter((each) => each.serial > root.serial && isNew(each));
  const used = new Set([...shown, ...later].flatMap(idsUsedBy));
  return later
    .filter(({id}) => !used.has(id) && !isInlineOn(surface, id))
    .map((definition) => {
      const {id, line} = definition;
      const message = `${quote(id)} names nothing on screen, so this update changes nothing. ${hintFor(surface, definition, shown)}`;
      return makeError('INTEGRITY_ERROR', message, {surfaceId: surface.id, componentId: id, line});
    });
}
