// Finds the keys that a surface reads and that a query's `returns` lacks, without running anything.
import type {FunctionType} from '../../catalog/catalog.js';
import {shapeOf} from '../../catalog/shape.js';
import {makeError, quote, type A2uiError} from '../../common/errors.js';
import {isIndex} from '../../common/json.js';
import {nearest} from '../../common/names.js';
import {
  argumentOf,
  formulaIn,
  nameReadBy,
  partsOf,
  type Action,
  type Call,
  type Definition,
  type Expression,
} from '../definition.js';
import type {Surface} from '../surface.js';
import type {Analysis} from './analysis.js';
import {parametersOf} from './builder.js';
import {builders} from './builders.js';
import {groupOfShape, knownShapeOf, listOfShape, type KnownShape} from './known-shape.js';

const MAX_ERRORS = 100;
/** Names and templates that use each other many times over would take for ever. What is left then passes. */
const MAX_VISITS = 100_000;

const KEEPS_ITEMS = /^(filter|search|sort|take|unique)$/;

/** The item that relative paths start at, and those around it. */
interface Items {
  item?: KnownShape;
  outer?: Items;
}

/** Where an expression stands. */
interface Site {
  definition: Definition;
  items: Items;
}

const NO_ITEMS: Items = {};

const within = ({definition, items}: Site, item: KnownShape | undefined): Site => ({
  definition,
  items: {item, outer: items},
});

class KeyCheck {
  /** By component and message, so that a key which is read twice is one error. */
  readonly errors = new Map<string, A2uiError>();
  readonly #named = new Map<string, KnownShape | undefined>();
  readonly #results = new Map<FunctionType, KnownShape | undefined>();
  #visits = 0;

  constructor(
    readonly surface: Surface,
    readonly analysis: Analysis,
  ) {}

  run(): void {
    const {surface} = this;
    for (const name of surface.formulas.keys()) this.#name(name, NO_ITEMS);
    const reached = new Map<Items, Set<string>>();
    const queue: [string, Items][] = [[surface.rootId.get() ?? '', NO_ITEMS]];
    for (const [id, items] of queue) {
      const definition = surface.definitionOf(id);
      const ids = reached.get(items) ?? new Set();
      if (++this.#visits > MAX_VISITS) return;
      if (!definition || ids.has(id)) continue;
      reached.set(items, ids.add(id));
      const site = {definition, items};
      const row = this.#component(site);
      for (const list of definition.children) {
        if ('ids' in list) for (const child of list.ids) queue.push([child, items]);
        else {
          const item = list.isPerItem ? row : this.#shapeOf(list.formula ?? list.items, site)?.item;
          queue.push([list.template, within(site, item).items]);
        }
      }
    }
  }

  /** Gives what is known of its rows. */
  #component(site: Site): KnownShape | undefined {
    const {bound, constants, visible, disabled, checks, actions, itemConditions, type} =
      site.definition;
    const {actsOnItems, tabulates} = type?.traits ?? {};
    const props = new Map(bound.map(([name, each]) => [name, this.#shapeOf(each, site)]));
    const conditions = checks.flatMap(({condition, message}) => [condition, message]);
    for (const each of [visible, disabled, ...conditions]) this.#shapeOf(each, site);
    const row = tabulates && props.get(tabulates.list)?.item;
    for (const key of (row?.members && tabulates?.keysIn?.(constants)) || []) {
      const steps = row!.members!.has(key) ? [key] : key.split('.');
      steps.reduce((shape, step) => this.#member(shape, step, site), row);
    }
    for (const each of itemConditions?.values() ?? []) this.#shapeOf(each, within(site, row));
    for (const action of actions) this.#action(action, actsOnItems ? within(site, row) : site);
    return row;
  }

  #action(action: Action | undefined, site: Site): void {
    if (!action) return;
    if ('steps' in action)
      for (const step of [...action.steps, action.onError]) this.#action(step, site);
    else if ('name' in action)
      for (const each of [action.context, action.userMessage]) this.#shapeOf(each, site);
    else if ('call' in action) this.#shapeOf(action.call, site);
    else this.#shapeOf('confirm' in action ? action.confirm : action.value, site);
  }

  /** Checks all that an expression reads, and gives what is known of its value. */
  #shapeOf(expression: Expression | undefined, site: Site): KnownShape | undefined {
    if (!expression || ++this.#visits > MAX_VISITS) return undefined;
    if (expression.kind === 'call') return this.#call(expression, site);
    if (expression.kind === 'binding') {
      const start = expression.absolute || expression.itemPaths ? undefined : site.items.item;
      return expression.path.reduce((shape, key) => this.#member(shape, key, site), start);
    }
    const parts = partsOf(expression).map((part) => this.#shapeOf(part, site));
    return expression.kind === 'convert' ? parts[0] : undefined;
  }

  #call(call: Call, site: Site): KnownShape | undefined {
    const {name, type, engine} = call;
    const argument = (key: string, at = site) => this.#shapeOf(argumentOf(call, key), at);
    if (!engine) {
      for (const part of partsOf(call)) this.#shapeOf(part, site);
      if (type.returns && !this.#results.has(type))
        this.#results.set(type, knownShapeOf(shapeOf(type.returns), name));
      return this.#results.get(type);
    }
    if (name === 'formula') return this.#name(nameReadBy(call) ?? '', site.items);
    if (name === 'outer') return argument('value', {...site, items: site.items.outer ?? NO_ITEMS});
    if (name === 'get') {
      const [value, key] = [argument('value'), argumentOf(call, 'key')];
      if (key?.kind === 'literal') return this.#member(value, String(key.value), site);
      return void argument('key');
    }

    const list = argument('list');
    // `min` and `max` may have been given two numbers, and then have no items.
    const isUnsure = !list?.isList && /^m(in|ax)$/.test(name);
    const forItem = isUnsure ? {...site, items: NO_ITEMS} : within(site, list?.item);
    let perItem: KnownShape | undefined;
    for (const {name: key, isPerItem} of parametersOf(builders[name]!)) {
      if (isPerItem) perItem = argument(key, forItem);
      else if (key !== 'list') argument(key);
    }
    if (!list?.isList) return undefined;
    if (name === 'find') return list.item;
    if (name === 'map') return listOfShape(list.source, perItem);
    if (name === 'groupBy') return listOfShape(list.source, groupOfShape(list, perItem));
    return KEEPS_ITEMS.test(name) ? list : undefined;
  }

  #name(name: string, items: Items): KnownShape | undefined {
    const definition = this.surface.formulas.get(name);
    const {error, reach} = this.analysis.ofName(name);
    if (!definition || error) return undefined;
    if (reach) return this.#shapeOf(formulaIn(definition), {definition, items});
    if (!this.#named.has(name))
      this.#named.set(name, this.#shapeOf(formulaIn(definition), {definition, items: NO_ITEMS}));
    return this.#named.get(name);
  }

  #member(shape: KnownShape | undefined, key: string, {definition}: Site): KnownShape | undefined {
    if (!shape || shape.members?.has(key)) return shape?.members?.get(key);
    if (shape.isList && isIndex(key)) return shape.item;
    if (shape.isOpen || key === 'length' || this.errors.size >= MAX_ERRORS) return undefined;
    const keys = [...(shape.members?.keys() ?? [])];
    const message = `${shape.subject} has no key ${quote(key)}.`;
    const {id: componentId, at: path, line, trusted} = definition;
    this.errors.set(
      `${componentId} ${message}`,
      makeError('EXPRESSION_ERROR', message, {
        surfaceId: this.surface.id,
        componentId,
        path,
        line,
        expected: shape.isList ? 'a function of a list, such as map' : `one of ${keys.join(', ')}`,
        suggestion: nearest(key, keys),
        trusted: trusted || undefined,
      }),
    );
    return undefined;
  }
}

export function findUnknownKeys(surface: Surface, analysis: Analysis): A2uiError[] {
  const check = new KeyCheck(surface, analysis);
  check.run();
  return [...check.errors.values()];
}
