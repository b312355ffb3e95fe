import {CodedError, quote} from '../common/errors.js';
import type {Definition} from '../model/definition.js';
import type {Surface} from '../model/surface.js';

const forbids = (allowed: string[] | undefined, name: string) =>
  !!allowed?.length && !allowed.includes(name);

function checkLink(
  parent: Definition | undefined,
  child: Definition | undefined,
  slot?: string,
): void {
  const parentName = parent ? parent.type?.name : 'Surface';
  if (!child?.type || !parentName) return;
  const {name, allowedParents} = child.type;
  const allowedChildren = parent?.type?.allowedChildren;
  const refusal = (
    code: 'UNALLOWED_PARENT' | 'UNALLOWED_CHILD',
    expected: string,
    path = child.at,
  ) =>
    new CodedError(
      code,
      `The ${name} ${quote(child.id)} cannot be a child of ${parentName}: use ${expected}.`,
      {componentId: child.id, path, expected},
    );
  if (forbids(allowedParents, parentName))
    throw refusal('UNALLOWED_PARENT', `one of the parents ${allowedParents!.join(', ')}`);
  if (forbids(allowedChildren, name))
    throw refusal('UNALLOWED_CHILD', `one of the children ${allowedChildren!.join(', ')}`, slot);
}

/** Checks every direct link, templates included. A child that has not arrived is checked when it does. */
export function checkComposition(surface: Surface): void {
  for (const parent of surface.definitions()) {
    for (const list of parent.children) {
      const isList = list.at.endsWith('/children') && 'ids' in list;
      for (const [index, id] of ('ids' in list ? list.ids : [list.template]).entries())
        checkLink(parent, surface.definitionOf(id), isList ? `${list.at}/${index}` : list.at);
    }
  }
  const rootId = surface.rootId.get();
  if (rootId !== undefined) checkLink(undefined, surface.definitionOf(rootId));
}
