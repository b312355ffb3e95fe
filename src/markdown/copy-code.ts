const COPIED_MS = 2000;

/** @param show Told when to say that it was copied, and when to stop. */
export async function copyCode(code: Element, text: string, show: (isCopied: boolean) => void) {
  try {
    await navigator.clipboard.writeText(text);
    show(true);
    setTimeout(show, COPIED_MS, false);
  } catch {
    // Pages on plain HTTP have no clipboard, so the code is left ready for the user's own keys.
    getSelection()?.selectAllChildren(code);
  }
}
