import type {JsonObject} from '../common/json.js';
import type {ElementMap, Mount} from './component.js';
import type {ComponentContext} from '../elements/component-context.js';

/** Drives an existing custom element by its table of properties, events and slots. */
export const mountElement =
  ({tag, props: names = {}, events = {}, slots = {}}: ElementMap): Mount =>
  (container, first) => {
    const element = document.createElement(tag) as HTMLElement & JsonObject;
    const given = new Map<string, unknown>();
    let context = first;

    function update(next: ComponentContext): void {
      context = next;
      // An element that knows nothing of A2UI has no common way to be read-only.
      element.inert = next.readonly && Object.keys(events).length > 0;
      for (const [prop, value] of Object.entries(next.props)) {
        const previous = given.get(prop);
        given.set(prop, value);
        if (value instanceof HTMLElement) {
          if (slots[prop]) value.slot = slots[prop];
          if (value.parentNode !== element) element.append(value);
        } else if (typeof value !== 'function' && value !== previous) {
          if (previous instanceof HTMLElement) previous.remove();
          else element[names[prop] ?? prop] = value;
        }
      }
    }

    for (const [type, prop] of Object.entries(events)) {
      element.addEventListener(type, ({target}) => {
        // Events of the A2UI components inside it bubble through it.
        if ((target as Element).closest('[data-a2ui-id]') !== container.parentElement) return;
        const current = context.props[prop];
        if (typeof current === 'function') (current as () => void)();
        else context.set(prop, element[names[prop] ?? prop]);
      });
    }
    update(first);
    container.append(element);
    return {update, unmount: () => element.remove()};
  };
