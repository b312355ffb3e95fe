import {isArray, member} from '../../common/json.js';
import type {Action, Binding, Definition, Expression} from '../../model/definition.js';
import {shapeOf, type Shape} from '../../protocol/compile/schema.js';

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

  expression(given: Expression | undefined, shape?: Shape): void {
    if (!given) return;
    if (given.kind === 'literal') this.literal(given.value, shape);
    else if (given.kind === 'binding') this.bindings.push(given);
    else if (given.kind === 'list')
      for (const item of given.items)
        this.expression(item, shape?.item ?? optionWith(shape, 'item')?.item);
    else if (given.kind === 'join') for (const part of given.parts) this.expression(part);
    else if (given.kind === 'record') {
      const members = shape?.members ?? optionWith(shape, 'members')?.members;
      for (const [key, each] of given.members) this.expression(each, members?.get(key));
    } else if (given.kind === 'call') {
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

  /** Only the schema tells an action or a URL from data that looks like one. */
  literal(value: unknown, shape: Shape | undefined): void {
    if (!value || !shape) return;
    if (shape.role === 'url' && typeof value === 'string') this.urls.push(value);
    if (shape.role === 'action') this.action(value as Action);
    for (const option of shape.options ?? []) this.literal(value, option);
    if (shape.item && isArray(value)) for (const item of value) this.literal(item, shape.item);
    for (const [key, each] of shape.members ?? []) this.literal(member(value, key), each);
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

const optionWith = (shape: Shape | undefined, key: 'item' | 'members') =>
  shape?.options?.find((option) => option[key]);

const known = new WeakMap<Definition, Uses>();

export function usesOf(definition: Definition): Uses {
  if (!known.has(definition)) {
    const {type, constants, bound, checks, visible} = definition;
    const collector = new Collector();
    const shape = type && shapeOf(type.props);
    collector.literal(constants, shape);
    collector.expression({kind: 'record', members: bound}, shape);
    for (const each of [visible, ...checks.flatMap(({condition, message}) => [condition, message])])
      collector.expression(each);
    known.set(definition, collector);
  }
  return known.get(definition)!;
}
