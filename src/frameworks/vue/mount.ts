import {getCurrentInstance, h, onErrorCaptured, render, type Component} from 'vue';
import type {$ZodObject} from 'zod/v4/core';
import type {Mount} from '../../authoring/component.js';
import type {ComponentContext} from '../../elements/component-context.js';

/**
 * Makes a Vue component with an `a2ui` prop into the `mount` of an A2UI component. Call it in
 * `setup`: the component sees the app's plugins and all that is provided there.
 */
export function mountVue<Schema extends $ZodObject>(component: Component): Mount<Schema> {
  const owner = getCurrentInstance();
  if (!owner) throw new Error('mountVue must be called in setup().');
  // Vue has no public way to render a second root below a component's providers.
  const appContext = () => ({
    ...owner.appContext,
    provides: (owner as unknown as {provides: object}).provides,
  });

  return (container, first, onError) => {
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
