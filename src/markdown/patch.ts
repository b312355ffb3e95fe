import {removeFrom, rewrite} from './plain.js';

function isSameTag(old: Element, fresh: Element): boolean {
  // A formula has styles, which cannot be copied as attributes under a CSP.
  if (old.localName === 'math') return old.isEqualNode(fresh);
  return (
    old.localName === fresh.localName &&
    old.attributes.length === fresh.attributes.length &&
    [...old.attributes].every(({name, value}) => fresh.getAttribute(name) === value)
  );
}

/** Like `patch`, but leaves the nodes that are left over, and gives the first of them. */
export function patchStart(parent: Node, old: ChildNode | null, model: Node, onLoss: () => void) {
  for (const fresh of [...model.childNodes]) {
    const next: ChildNode | null = old?.nextSibling ?? null;
    if (!old) parent.appendChild(fresh);
    else if (old instanceof Text && fresh instanceof Text) rewrite(old, fresh.data);
    else if (old instanceof Element && fresh instanceof Element && isSameTag(old, fresh))
      patch(old, old.firstChild, fresh, onLoss);
    else {
      onLoss();
      old.replaceWith(fresh);
    }
    old = next;
  }
  return old;
}

/**
 * Makes the nodes of `parent` from `old` on like the children of `model`, and keeps those that can stay.
 *
 * @param onLoss Called before a node is taken out.
 */
export function patch(parent: Node, old: ChildNode | null, model: Node, onLoss: () => void): void {
  const surplus = patchStart(parent, old, model, onLoss);
  if (surplus) onLoss();
  removeFrom(surplus);
}
