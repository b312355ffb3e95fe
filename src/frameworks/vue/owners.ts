import type {ComponentInternalInstance} from 'vue';

/** By element, the `A2uiView`, `A2uiSurface` or `A2uiChat` that has rendered it. */
export const owners = new WeakMap<Node, ComponentInternalInstance>();

export const ownerOf = (node: Node | undefined): ComponentInternalInstance | null =>
  node ? (owners.get(node) ?? ownerOf(node.parentNode ?? (node as ShadowRoot).host)) : null;
