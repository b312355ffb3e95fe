/** Every node as it is rendered: through shadow roots and slots. */
export function* flatTree(node) {
  yield node;
  const children = node.assignedNodes
    ? node.assignedNodes({flatten: true})
    : (node.shadowRoot ?? node).childNodes;
  for (const child of children) yield* flatTree(child);
}

function isShown(textNode) {
  if (textNode.parentElement?.matches('.a2ui-unseen[aria-live]')) return false;
  let box = textNode.assignedSlot ?? textNode.parentElement ?? textNode.parentNode.host;
  while (getComputedStyle(box).display === 'contents') {
    box = box.assignedSlot ?? box.parentElement ?? box.parentNode.host;
  }
  return box.checkVisibility();
}

/** The visible text, with one space between its pieces. */
export const textOf = (root) =>
  [...flatTree(root)]
    .filter((node) => node.nodeType === Node.TEXT_NODE && isShown(node))
    .map((node) => node.data)
    .join(' ')
    .replace(/\s+/g, ' ')
    .trim();

export const findAll = (root, selector) =>
  [...flatTree(root)].filter((node) => node.matches?.(selector));
