import {toList, toText} from '../../../common/coerce.js';
import {isArray, isObject, member, type JsonObject} from '../../../common/json.js';
import {respell} from '../../../common/names.js';
import {below} from '../../../common/pointer.js';
import {quote} from '../../../common/errors.js';
import type {Shape} from '../../../catalog/shape.js';
import {valueError, type Translation} from '../../translation.js';
import {isHostsOwn, shapesOf, type Part} from '../dialect.js';
import {actionChain, checksOf} from './actions.js';
import {absolute, condition, expression, mapValues, splitCondition} from './expressions.js';
import {VOCABULARY} from './vocabulary.js';

/** The events of a field, by the property of a Watch that has them. */
const FIELD_EVENTS = {change: 'onInput', submit: 'onSubmit', focus: 'onFocus', blur: 'onBlur'};

const OLD_BINDINGS = {valuePath: 'value', bindPath: 'value', dataPath: 'data'};

/** The components that one element of a spec becomes. The first has its key, and the others start with `key#`. */
class ElementParts {
  readonly parts: Part[] = [];
  /** The properties of a Box around it. */
  #box: JsonObject | undefined;

  constructor(
    readonly key: string,
    readonly element: JsonObject,
    readonly at: string,
    readonly translation: Translation,
  ) {}

  build(): void {
    const {key, element} = this;
    const {repeat, visible} = element;
    const [gate, filter] = isObject(repeat) ? splitCondition(visible) : [visible, []];
    const [type, props, shapes] = this.#typeAndProps();
    const events = this.#takeEvents(props, shapes);
    this.#placeChildren(type, props, shapes, filter);
    const checks = checksOf(
      this.#given,
      props['value'] ?? props['checked'],
      this.translation,
      this.at,
    );
    const own = {...props, component: type, checks: checks.length ? checks : undefined};
    const main = this.#box ? {...this.#box, component: 'Box', child: this.#add('boxed', own)} : own;
    const metadata = {...(isObject(props['metadata']) && props['metadata']), element};
    const outer = {visible: gate === undefined ? undefined : condition(gate), metadata};
    const watchers = Object.entries(isObject(element['watch']) ? element['watch'] : {}).map(
      ([path, bindings]) => ({value: {'@path': absolute(path)}, action: actionChain(bindings)}),
    );
    const isWatched = watchers.length > 0 || Object.values(events).some(Boolean);
    this.parts.unshift([
      {
        ...(isWatched
          ? {component: 'Watch', child: this.#add('inner', main), watchers, ...events}
          : main),
        ...outer,
        id: key,
      },
      this.at,
    ]);
  }

  get #given(): JsonObject {
    return isObject(this.element['props']) ? this.element['props'] : {};
  }

  #add(suffix: string, component: JsonObject): string {
    const id = `${this.key}#${suffix}`;
    this.parts.push([{...component, id}, this.at]);
    return id;
  }

  #text(suffix: string, text: unknown, variant?: string): string[] {
    return text === undefined || text === null
      ? []
      : [this.#add(suffix, {component: 'Text', text, variant})];
  }

  #typeAndProps(): [type: unknown, props: JsonObject, shapes: Map<string, Shape>] {
    const {
      translation,
      element: {type: name},
    } = this;
    const {
      checks: _checks,
      validation: _validation,
      validateOn: _validateOn,
      enabled: _enabled,
      disabled,
      ...given
    } = this.#given;
    const entry =
      !isHostsOwn(toText(name), translation) &&
      (member(VOCABULARY, toText(name)) as (typeof VOCABULARY)[string] | undefined);
    const own = shapesOf(name, translation);
    const props = mapValues(given, expression);
    if (own?.has('disabled')) props['disabled'] = expression(disabled);
    for (const [old, prop] of Object.entries(OLD_BINDINGS)) {
      if (typeof props[old] !== 'string' || own?.has(old)) continue;
      props[prop] = {'@path': absolute(props[old])};
      delete props[old];
    }
    // The older format has an action as a property.
    for (const [prop, value] of Object.entries(given))
      if (own?.get(prop)?.role === 'action' || (prop === 'action' && !own?.has(prop)))
        props[prop] = actionChain(value);
    if (!entry && !own && toList(this.element['children']).length) {
      // Each app has containers of its own, and one that we lack should not cost its content.
      translation.error(
        `${this.at}/type`,
        `The catalog has no component type ${quote(name)}; its children show in a Column.`,
        {},
        'UNKNOWN_COMPONENT_TYPE',
      );
      return ['Column', {}, shapesOf('Column', translation) ?? new Map()];
    }
    if (!entry) return [name, props, own ?? new Map()];
    const [type, changed, box] = entry(props, (each) => !!shapesOf(each, translation));
    if (shapesOf('Box', translation)) this.#box = box;
    const shapes = shapesOf(type, translation) ?? new Map<string, Shape>();
    const isKnown = ([prop]: [string, unknown]) =>
      shapes.has(prop) || (type === 'Card' && /^(title|description)$/.test(prop));
    return [
      type,
      {...Object.fromEntries(Object.entries(props).filter(isKnown)), ...changed},
      shapes,
    ];
  }

  /** Gives each event to the action property that it names. Returns those that a Watch has to take. */
  #takeEvents(props: JsonObject, shapes: Map<string, Shape>): JsonObject {
    const actions = [...shapes].filter(([, {role}]) => role === 'action').map(([name]) => name);
    const left: JsonObject = {};
    for (const [event, bindings] of Object.entries(
      isObject(this.element['on']) ? this.element['on'] : {},
    )) {
      const watched = member(FIELD_EVENTS, event) as string | undefined;
      const isChooser =
        event === 'change' && !isHostsOwn(toText(this.element['type']), this.translation);
      const prop =
        respell(event, actions) ??
        respell(`on${event}`, actions) ??
        (watched && !isChooser ? undefined : actions[0]);
      if (prop) props[prop] = this.#afterOpening(props[prop], bindings);
      else if (watched) left[watched] = actionChain(bindings);
      else
        this.translation.warn(
          below(`${this.at}/on`, event),
          `This component has no event ${quote(event)}.`,
        );
    }
    return left;
  }

  /** A Link opens its address and then runs its action, unless that prevents the default. */
  #afterOpening(opening: unknown, bindings: unknown): unknown {
    const action = actionChain(bindings);
    const opens =
      this.element['type'] === 'Link' &&
      !/^#?$/.test(toText(this.#given['href'])) &&
      !toList(bindings).some((each) => member(each, 'preventDefault'));
    return opens && isObject(opening) ? {...opening, onSuccess: action} : action;
  }

  /** A Carousel's cards: one for each item, or a template over bound ones. */
  #slides(): unknown {
    const slide = (name: string, title: unknown, description: unknown) => {
      const children = [
        ...this.#text(`${name}-title`, title, 'h5'),
        ...this.#text(`${name}-text`, description, 'caption'),
      ];
      const child = this.#add(`${name}-body`, {component: 'Column', children});
      return this.#add(name, {component: 'Card', child});
    };
    const items = expression(this.#given['items']);
    const path = member(items, '@path');
    if (path)
      return {path, componentId: slide('slide', {'@path': 'title'}, {'@path': 'description'})};
    return toList(items).map((item, index) =>
      slide(`slide-${index}`, member(item, 'title'), member(item, 'description')),
    );
  }

  #placeChildren(
    type: unknown,
    props: JsonObject,
    shapes: Map<string, Shape>,
    filter: unknown[],
  ): void {
    const {element, translation} = this;
    const slots = isObject(element['slots']) ? element['slots'] : {};
    const isSlot = (name: string) => !!shapes.get(name)?.role?.startsWith('child');
    const fill = (name: string, children: unknown) =>
      (props[name] =
        shapes.get(name)!.role === 'children'
          ? children
          : this.#add(name, {component: 'Column', children}));
    for (const [name, ids] of Object.entries(slots)) if (isSlot(name)) fill(name, ids);
    // A slot that the component lacks still shows its content.
    const ids = [
      ...toList(element['children']),
      ...Object.keys(slots).flatMap((name) => (isSlot(name) ? [] : toList(slots[name]))),
    ];
    let children = this.#repeated(ids, filter, type === 'Row' ? 'Row' : 'Column');
    const isOurs = !isHostsOwn(toText(type), translation);
    if (type === 'List' && element['type'] === 'Carousel')
      return void (props['children'] = this.#slides());
    if (isOurs && type === 'Button') {
      props['child'] = this.#text('label', props['label'])[0] ?? ids[0];
      props['action'] ??= {event: {name: this.key}};
      return void delete props['label'];
    }
    if (isOurs && type === 'Card') {
      const heading = [
        ['title', 'h4'],
        ['description', 'caption'],
        ['figure', 'h2'],
      ].flatMap(([prop, variant]) => {
        const text = props[prop!];
        delete props[prop!];
        return this.#text(prop!, text, variant);
      });
      const body = isArray(children)
        ? children
        : [this.#add('rows', {component: 'Column', children})];
      children = [
        ...(heading.length > 1
          ? [this.#add('heading', {component: 'Column', children: heading})]
          : heading),
        ...body,
      ];
    }
    const slot = [...shapes.keys()].find((name) => isSlot(name) && !(name in props));
    if (slot && (ids.length || shapes.get(slot)!.required)) fill(slot, children);
  }

  #repeated(ids: unknown[], filter: unknown[], line: string): unknown {
    const statePath =
      member(this.element['repeat'], 'statePath') ?? member(this.element['repeat'], 'path');
    if (statePath === undefined || !ids.length) return ids;
    const path = isObject(statePath)
      ? toText(statePath['$item']).replace(/^\//, '')
      : absolute(toText(statePath));
    const isPlain = ids.length === 1 && !filter.length;
    const componentId = isPlain
      ? ids[0]
      : this.#add('item', {
          component: line,
          children: ids,
          visible: filter.length ? condition(filter) : undefined,
        });
    return {componentId, path, key: member(this.element['repeat'], 'key')};
  }
}

export function partsOf(
  key: string,
  element: unknown,
  at: string,
  translation: Translation,
): Part[] {
  if (!isObject(element)) {
    translation.caught(valueError(at, 'an element with a type', element), at);
    return [];
  }
  const builder = new ElementParts((translation.componentId = key), element, at, translation);
  builder.build();
  return builder.parts;
}
