/** An animation holds a style for as long as it runs, and leaves the page's own styles as they are. */
const hold = (element: Element, style: Keyframe) => element.animate([style, style], {fill: 'both'});

/** Opens a dialog, and keeps the page behind it from scrolling until it is closed or removed. */
export function showModal(dialog: HTMLDialogElement): void {
  const {documentElement: root, body} = document;
  const hasScrollbar = innerWidth > root.clientWidth;
  // The viewport takes its overflow from the body, unless the root has its own.
  const holds = [
    hold(getComputedStyle(root).overflowY === 'visible' ? body : root, {overflow: 'hidden'}),
    ...(hasScrollbar ? [hold(root, {scrollbarGutter: 'stable'})] : []),
  ];
  for (const each of holds) each.persist();
  const release = () => {
    if (dialog.open && dialog.checkVisibility()) return;
    for (const each of holds) each.cancel();
    observer.disconnect();
  };
  // A dialog that is removed sends no event, but loses its size.
  const observer = new ResizeObserver(release);
  dialog.addEventListener('close', release, {once: true});
  dialog.showModal();
  observer.observe(dialog);
  // One that goes before it has had a size is never observed to lose it.
  requestAnimationFrame(() => setTimeout(release));
}
