import {makeError, quote, type A2uiError} from '../common/errors.js';
import type {Surface} from './surface.js';

const MAX_REPORTED = 100;

/** What a surface still lacks when its input has ended. */
export function findMissingParts(surface: Surface): A2uiError[] {
  const surfaceId = surface.id;
  const rootId = surface.rootId.get();
  if (rootId === undefined || !surface.definitionOf(rootId)) {
    const lack =
      rootId === undefined
        ? 'no message said which component is its root'
        : `it has no component with the id ${quote(rootId)}`;
    const message = `Surface ${quote(surfaceId)} shows nothing: ${lack}.`;
    return [makeError('MISSING_ROOT', message, {surfaceId})];
  }

  const errors: A2uiError[] = [];
  const reached = new Set([rootId]);
  for (const componentId of reached) {
    for (const list of surface.definitionOf(componentId)?.children ?? []) {
      for (const id of 'ids' in list ? list.ids : [list.template]) {
        if (!reached.has(id) && !surface.definitionOf(id) && errors.length < MAX_REPORTED) {
          const message = `${quote(componentId)} names the child ${quote(id)}, which was never sent.`;
          errors.push(makeError('MISSING_CHILD', message, {surfaceId, componentId, path: list.at}));
        }
        reached.add(id);
      }
    }
  }
  return errors;
}
