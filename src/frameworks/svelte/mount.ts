import {getAllContexts, mount, unmount, type Component} from 'svelte';
import {fromStore, writable} from 'svelte/store';
import type {$ZodObject} from 'zod/v4/core';
import type {Mount} from '../../authoring/component.js';
import type {ComponentContext} from '../../elements/component-context.js';

/**
 * Makes a Svelte component with an `a2ui` prop into the `mount` of an A2UI component. Call it while
 * a component initializes: the new one sees the contexts there.
 */
export function mountSvelte<Schema extends $ZodObject>(
  component: Component<{a2ui: ComponentContext<Schema>}>,
): Mount<Schema> {
  const context = getAllContexts();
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
