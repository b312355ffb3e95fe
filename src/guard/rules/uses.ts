import type {Action, Binding, Definition, Expression} from '../../model/definition.js';

/** All that a definition names. */
export interface Uses {
  actions: string[];
  functions: string[];
  /** Those that are literal. The others are judged when they are known. */
  urls: string[];
  bindings: Binding[];
  /** It has a format string that comes from data, and so may read any path. */
  readsAnything: boolean;
}

class Collector implements Uses {
  actions: string[] = [];
  functions: string[] = [];
  urls: string[] = [];
  bindings: Binding[] = [];
  readsAnything = false;

  expression(given: Expression | undefined): void {
    if (!given || given.kind === 'literal') return;
    if (given.kind === 'binding') this.bindings.push(given);
    else if (given.kind === 'list') for (const item of given.items) this.expression(item);
    else if (given.kind === 'join') for (const part of given.parts) this.expression(part);
    else if (given.kind === 'record') for (const [, each] of given.members) this.expression(each);
    else if (given.kind === 'call') {
      this.functions.push(given.name);
      for (const [, each] of given.args) {
        if (given.name === 'openUrl' && each.kind === 'literal') this.urls.push(String(each.value));
        this.expression(each);
      }
    } else {
      this.readsAnything ||= given.kind === 'interpolate';
      this.expression(given.source);
    }
  }

  action(action: Action | undefined): void {
    if (!action) return;
    if ('name' in action) this.actions.push(action.name);
    const own = 'name' in action ? [action.context, action.userMessage] : [action.call];
    for (const each of [...own, action.confirm]) this.expression(each);
    for (const followUp of [action.onSuccess, action.onError]) {
      for (const [, value] of followUp?.set ?? []) this.expression(value);
      this.action(followUp?.next);
    }
  }
}

const known = new WeakMap<Definition, Uses>();

export function usesOf(definition: Definition): Uses {
  if (!known.has(definition)) {
    const {urls, actions, bound, checks, visible} = definition;
    const collector = new Collector();
    collector.urls = [...urls];
    for (const action of actions) collector.action(action);
    collector.expression({kind: 'record', members: bound});
    for (const each of [visible, ...checks.flatMap(({condition, message}) => [condition, message])])
      collector.expression(each);
    known.set(definition, collector);
  }
  return known.get(definition)!;
}
