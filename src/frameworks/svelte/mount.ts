import {getAllContexts, mount, unmount, type Component} from 'svelte';
import {fromStore, writable} from 'svelte/store';
import type {$ZodObject} from 'zod/v4/core';
import type {Mount} from '../../elements/custom/implementation.js';
import type {ComponentContext} from '../../elements/custom/component-context.js';

function currentContexts(): Map<unknown, unknown> | undefined {
  try {
    return getAllContexts();
  } catch {
    // Svelte throws outside of a component, and has no way to ask first.
    return undefined;
  }
}

/**
 * Makes a Svelte component with an `a2ui` prop into the `mount` of an A2UI component. If it is called
 * while a component initializes, the new one sees the contexts there.
 */
export function mountSvelte<Schema extends $ZodObject>(
  component: Component<{a2ui: ComponentContext<Schema>}>,
): Mount<Schema> {
  const context = currentContexts();
  return (target, first) => {
    const store = writable(first);
    const state = fromStore(store);
    const props = {
      get a2ui() {
        return state.current;
      },
    };
    const mounted = mount(component, {target, context, props});
    return {update: store.set, unmount: () => void unmount(mounted)};
  };
}
