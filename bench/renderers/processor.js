/** Shows each surface of a peer's message processor. The peers finish rendering in microtasks. */
export function mountProcessor(container, processor, elementFor) {
  const elements = new Map();
  processor.onSurfaceCreated((surface) => {
    elements.set(surface.id, container.appendChild(elementFor(surface)));
  });
  processor.onSurfaceDeleted((id) => elements.get(id).remove());
  return {push: (messages) => processor.processMessages(messages), settled() {}};
}
