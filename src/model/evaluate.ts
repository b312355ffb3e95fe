import type {FunctionContext} from '../catalog/catalog.js';
import {toText} from '../common/coerce.js';
import type {JsonObject, Path} from '../common/json.js';
import {Fault} from '../common/problems.js';
import {enforce} from '../guard/limits.js';
import {checkUrl} from '../guard/urls.js';
import type {DataStore} from './data-store.js';
import type {Binding, Expression, Members} from './definition.js';
import {parseFormatString} from './format-string.js';
import type {Instance} from './instance.js';

/** Format strings read from data can call each other; this bounds how much one value may parse. */
const MAX_INTERPOLATED_LENGTH = 100_000;

/** The data path that a binding means in a scope. */
export function locate(binding: Binding, data: DataStore, scope: Path): Path {
  if (!scope.length) return binding.path;
  const own = binding.absolute ? binding.path : [...scope, ...binding.path];
  if (!binding.itemPaths) return own;
  const candidates = [...binding.itemPaths.map((path) => [...scope, ...path]), own];
  return candidates.find((path) => data.read(path) !== undefined) ?? candidates[0]!;
}

/** One run over an instance's expressions. A part that fails is reported and gives undefined. */
export class Evaluation implements FunctionContext {
  /** A value that the agent is still writing was read. */
  readUnfinished = false;
  readonly #instance: Instance;
  readonly #open: ((url: string) => void) | undefined;
  #readAbsent = false;
  #careful: boolean;
  #depth = 0;
  #interpolated = 0;

  /** @param open Given only during a user's gesture. */
  constructor(instance: Instance, open?: (url: string) => void) {
    this.#instance = instance;
    this.#open = open;
    this.#careful = !!open;
  }

  get locale() {
    return this.#instance.surface.locale.get();
  }

  get index() {
    return this.#instance.scope.index;
  }

  openUrl(url: string) {
    if (!this.readUnfinished) this.#open?.(url);
  }

  members(members: Members, into: JsonObject = {}): JsonObject {
    for (const [key, expression] of members) into[key] = this.value(expression);
    return into;
  }

  value(expression: Expression): unknown {
    switch (expression.kind) {
      case 'literal':
        return expression.value;
      case 'binding':
        return this.#read(expression);
      case 'convert':
        return expression.to(this.value(expression.source));
      case 'list':
        return expression.items.map((item) => this.value(item));
      case 'record':
        return this.members(expression.members);
      case 'join':
        return expression.parts.reduce((text, part) => {
          const longer = text + toText(this.value(part));
          enforce(this.#instance.surface.host.limits, 'messageBytes', longer.length);
          return longer;
        }, '');
    }
    this.#depth++;
    try {
      if (expression.kind === 'url') return this.#url(expression.source);
      if (expression.kind === 'call') return this.#call(expression);
      return this.#interpolate(expression);
    } catch (fault) {
      this.#instance.report(fault, 'EXPRESSION_ERROR', expression.at);
      return undefined;
    } finally {
      this.#depth--;
    }
  }

  #read(binding: Binding): unknown {
    const {surface, scope} = this.#instance;
    const path = locate(binding, surface.data, scope.path);
    const stored = surface.data.read(path);
    const value = stored === undefined ? binding.seed : stored;
    if (this.#careful) {
      this.#readAbsent ||= value === undefined;
      this.readUnfinished ||= surface.isUnfinished(path);
    }
    return value;
  }

  /** A URL built from data that is absent or still arriving would fetch the wrong thing. */
  #url(source: Expression): string {
    this.#careful = true;
    this.#readAbsent = this.readUnfinished = false;
    const url = toText(this.value(source));
    this.#careful = !!this.#open;
    return this.#readAbsent || this.readUnfinished ? '' : checkUrl(url, 'media');
  }

  #call({name, type, args}: Expression & {kind: 'call'}): unknown {
    if (type.needsGesture && !(this.#open && this.#depth === 1)) {
      throw new Fault('EXPRESSION_ERROR', `${name} runs only as the action of a user's click.`);
    }
    return type.run(this.members(args), this);
  }

  #interpolate({source, functions, at}: Expression & {kind: 'interpolate'}): unknown {
    const {limits} = this.#instance.surface.host;
    enforce(limits, 'expressionDepth', this.#depth / 2);
    const text = toText(this.value(source));
    if (!text.includes('${')) return text;
    this.#interpolated += text.length;
    if (this.#interpolated > MAX_INTERPOLATED_LENGTH) {
      const message = `Format strings in data may total ${MAX_INTERPOLATED_LENGTH} characters.`;
      throw new Fault('LIMIT_EXCEEDED', message);
    }
    const onFault = (fault: unknown) => this.#instance.report(fault, 'EXPRESSION_ERROR', at);
    return this.value(parseFormatString(text, {functions, limits, at, onFault}));
  }
}
