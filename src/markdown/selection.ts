/** Chromium gives each shadow root a selection of its own. */
type Root = ShadowRoot & {getSelection?(): Selection | null};

function selectedRange(root: Root): AbstractRange | undefined {
  const selection = root.getSelection?.() ?? getSelection();
  if (!selection?.rangeCount) return undefined;
  if (root.getSelection || !selection.getComposedRanges) return selection.getRangeAt(0);
  return selection.getComposedRanges({shadowRoots: [root]})[0];
}

/** The line breaks between blocks come and go with the markup, so they do not count. */
function* textsIn(box: Element): Generator<Text> {
  const walker = document.createTreeWalker(box, NodeFilter.SHOW_TEXT);
  while (walker.nextNode())
    if (walker.currentNode.nodeValue !== '\n') yield walker.currentNode as Text;
}

function offsetOf(box: Element, node: Node, offset: number): number {
  const before = new Range();
  before.setStart(box, 0);
  before.setEnd(node, offset);
  let count = 0;
  for (const text of textsIn(box))
    if (before.intersectsNode(text)) count += text === node ? offset : text.length;
  return count;
}

function pointAt(box: Element, offset: number): [Node, number] {
  for (const text of textsIn(box)) {
    if (offset <= text.length) return [text, offset];
    offset -= text.length;
  }
  return [box, box.childNodes.length];
}

/** Notes what is selected in a box, and gives what selects the same characters after its nodes have changed. */
export function noteSelection(box: Element): () => void {
  const range = box.isConnected ? selectedRange(box.getRootNode() as Root) : undefined;
  if (
    !range ||
    range.collapsed ||
    !box.contains(range.startContainer) ||
    !box.contains(range.endContainer)
  )
    return () => {};
  const start = offsetOf(box, range.startContainer, range.startOffset);
  const end = offsetOf(box, range.endContainer, range.endOffset);
  return () => getSelection()?.setBaseAndExtent(...pointAt(box, start), ...pointAt(box, end));
}
