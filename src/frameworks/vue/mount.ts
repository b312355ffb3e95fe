import {getCurrentInstance, h, onErrorCaptured, render, type Component} from 'vue';
import type {$ZodObject} from 'zod/v4/core';
import type {Mount} from '../../elements/custom/implementation.js';
import type {ComponentContext} from '../../elements/custom/component-context.js';
import {ownerOf} from './owners.js';

/**
 * Makes a Vue component with an `a2ui` prop into the `mount` of an A2UI component. It sees the app's
 * plugins, and what is provided to the `setup` that calls this, or else to the view that shows it.
 */
export function mountVue<Schema extends $ZodObject>(component: Component): Mount<Schema> {
  const caller = getCurrentInstance();
  return (container, first, onError) => {
    const owner = caller ?? ownerOf(container);
    // Vue has no public way to render a second root below a component's providers.
    const appContext = () =>
      owner && {...owner.appContext, provides: (owner as unknown as {provides: object}).provides};
    const boundary = {
      props: ['a2ui'],
      setup(props: {a2ui: unknown}) {
        onErrorCaptured((error) => (onError(error), false));
        return () => h(component, {a2ui: props.a2ui});
      },
    };
    const update = (a2ui: ComponentContext<Schema>) =>
      render(Object.assign(h(boundary, {a2ui}), {appContext: appContext()}), container);
    update(first);
    return {update, unmount: () => render(null, container)};
  };
}
