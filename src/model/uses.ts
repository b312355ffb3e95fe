import {
  argumentOf,
  nameReadBy,
  partsOf,
  type Action,
  type Binding,
  type Call,
  type Definition,
  type Expression,
} from './definition.js';

/** All that a definition names. */
export interface Uses {
  actions: string[];
  functions: string[];
  calls: Call[];
  /** Those that are literal. The others are judged when they are known. */
  urls: string[];
  bindings: Binding[];
  /** The ids of the named formulas that it reads. */
  formulas: string[];
  /** It has a format string that comes from data, and so may read any path. */
  readsAnything: boolean;
}

class Collector implements Uses {
  actions: string[] = [];
  functions: string[] = [];
  calls: Call[] = [];
  urls: string[] = [];
  bindings: Binding[] = [];
  formulas: string[] = [];
  readsAnything = false;

  expression(given: Expression | undefined): void {
    if (!given) return;
    if (given.kind === 'binding') this.bindings.push(given);
    this.readsAnything ||= given.kind === 'interpolate';
    if (given.kind === 'call') {
      this.functions.push(given.name);
      this.calls.push(given);
      const [name, url] = [nameReadBy(given), argumentOf(given, 'url')];
      if (name !== undefined) this.formulas.push(name);
      if (given.name === 'openUrl' && url?.kind === 'literal') this.urls.push(String(url.value));
    }
    for (const part of partsOf(given)) this.expression(part);
  }

  action(action: Action | undefined): void {
    if (!action) return;
    if ('steps' in action) for (const step of [...action.steps, action.onError]) this.action(step);
    else if ('name' in action) {
      this.actions.push(action.name);
      for (const each of [action.context, action.userMessage]) this.expression(each);
    } else
      this.expression(
        'call' in action ? action.call : 'confirm' in action ? action.confirm : action.value,
      );
  }
}

const known = new WeakMap<Definition, Uses>();

export function usesOf(definition: Definition): Uses {
  if (!known.has(definition)) {
    const {urls, actions, bound, checks, visible, disabled, children, itemConditions} = definition;
    const collector = new Collector();
    collector.urls = [...urls];
    for (const action of actions) collector.action(action);
    collector.expression({kind: 'record', members: bound});
    for (const each of [
      visible,
      disabled,
      ...(itemConditions?.values() ?? []),
      ...children.map((list) => ('ids' in list ? undefined : list.formula)),
      ...checks.flatMap(({condition, message}) => [condition, message]),
    ])
      collector.expression(each);
    known.set(definition, collector);
  }
  return known.get(definition)!;
}

/** A definition and the named formulas that it reads, directly or through others. */
export function withItsFormulas(
  definition: Definition,
  formulas: ReadonlyMap<string, Definition>,
): Definition[] {
  const all = new Set([definition]);
  for (const each of all)
    for (const name of usesOf(each).formulas) if (formulas.has(name)) all.add(formulas.get(name)!);
  return [...all];
}
