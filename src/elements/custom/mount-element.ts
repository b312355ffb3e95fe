import {isArray, isObject, member, objectsIn, type JsonObject} from '../../common/json.js';
import type {ElementMap, Mount} from './implementation.js';
import type {ComponentContext} from './component-context.js';

/** A class that has no tag yet gets one. */
function create(tag: ElementMap['tag']): HTMLElement {
  if (typeof tag === 'string') return document.createElement(tag);
  if (!customElements.getName(tag))
    customElements.define(`a2ui-own-${Math.random().toString(36).slice(2)}`, tag);
  return new tag();
}

const detailsOf = (detail: unknown): JsonObject | undefined =>
  isObject(detail) ? detail : detail === undefined || detail === null ? undefined : {detail};

/** The context of an action as the official v0.8 elements send it: a list of keys with wrapped literals. */
function contextOf(action: unknown): JsonObject {
  const context = member(action, 'context');
  if (!isArray(context)) return isObject(context) ? context : {};
  return Object.fromEntries(
    objectsIn(context).map(({key, value}) => [
      key,
      isObject(value)
        ? Object.entries(value).find(([name]) => name.startsWith('literal'))?.[1]
        : value,
    ]),
  );
}

/** Drives an existing custom element by its table of properties, events and slots. */
export const mountElement =
  (map: ElementMap | CustomElementConstructor): Mount =>
  (container, first) => {
    const table: ElementMap = typeof map === 'function' ? {tag: map} : map;
    const {props: names = {}, events = {}, slots = {}} = table;
    const element = create(table.tag) as HTMLElement & JsonObject;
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
        } else if (typeof value === 'function') {
          // The same function throughout, so that the element need not render again.
          if (typeof previous !== 'function')
            element[names[prop] ?? prop] = (detail: unknown) => run(prop, detail);
        } else if (value !== previous) {
          if (previous instanceof HTMLElement) previous.remove();
          else element[names[prop] ?? prop] = value;
        }
      }
    }

    function run(prop: string, told: unknown): void {
      const detail =
        told instanceof CustomEvent ? told.detail : told instanceof Event ? undefined : told;
      context.act(context.props[prop] as () => void, detailsOf(detail));
    }

    function listen(type: string, listener: (detail: unknown) => void): void {
      element.addEventListener(type, (event) => {
        // Events of the A2UI components inside it bubble through it.
        if ((event.target as Element).closest('[data-a2ui-id]') === container.parentElement)
          listener(event instanceof CustomEvent ? event.detail : undefined);
      });
    }

    for (const [type, prop] of Object.entries(events)) {
      listen(type, (detail) => {
        if (typeof context.props[prop] === 'function') return run(prop, detail);
        const name = names[prop] ?? prop;
        // An element that leaves its property to its owner tells the new value only in the event.
        const told = isObject(detail) ? (detail[name] ?? detail['value']) : detail;
        context.set(
          prop,
          element[name] === given.get(prop) ? (told ?? element[name]) : element[name],
        );
      });
    }
    listen('a2uiaction', (detail) => {
      const action = member(detail, 'action');
      const name = typeof action === 'function' ? undefined : member(action, 'name');
      const own = Object.keys(context.props).find(
        (prop) => typeof context.props[prop] === 'function',
      );
      if (typeof name === 'string') context.send(name, contextOf(action));
      else if (own) run(own, contextOf(action));
    });
    update(first);
    container.append(element);
    return {update, unmount: () => element.remove()};
  };
