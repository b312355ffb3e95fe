import type {Catalog} from '../catalog/catalog.js';
import {quote} from '../common/problems.js';
import {type Definition, childIds} from '../model/definition.js';

const forbids = (allowed: string[] | undefined, name: string) =>
  !!allowed?.length && !allowed.includes(name);

function judge(parent: Definition | undefined, child: Definition | undefined) {
  const parentName = parent ? parent.type?.name : 'Surface';
  if (!child?.type || !parentName) return undefined;
  const {name, allowedParents} = child.type;
  const misfit = (code: 'UNALLOWED_PARENT' | 'UNALLOWED_CHILD', expected: string) =>
    [
      code,
      `The ${name} ${quote(child.id)} cannot be a child of ${parentName}: use ${expected}.`,
      {componentId: child.id, path: child.at, expected},
    ] satisfies ReturnType<NonNullable<Catalog['findMisfit']>>;
  if (forbids(allowedParents, parentName)) {
    return misfit('UNALLOWED_PARENT', `one of the parents ${allowedParents!.join(', ')}`);
  }
  const allowedChildren = parent?.type?.allowedChildren;
  if (!forbids(allowedChildren, name)) return undefined;
  return misfit('UNALLOWED_CHILD', `one of the children ${allowedChildren!.join(', ')}`);
}

/** Checks every direct link, templates included. A child that has not arrived is checked when it does. */
export const findMisfit: Catalog['findMisfit'] = (definitions, rootId) => {
  const byId = new Map(definitions.map((definition) => [definition.id, definition]));
  for (const parent of definitions) {
    for (const id of childIds(parent)) {
      const misfit = judge(parent, byId.get(id));
      if (misfit) return misfit;
    }
  }
  return rootId === undefined ? undefined : judge(undefined, byId.get(rootId));
};
