// Turns the expressions of a formula into functions.
import {Signal} from 'signal-polyfill';
import {DASH, toText} from '../../common/coerce.js';
import {ReportedError} from '../../common/errors.js';
import {isContainer, member, type JsonObject, type Path} from '../../common/json.js';
import {
  argumentOf,
  formulaIn,
  literal,
  nameReadBy,
  type Binding,
  type Call,
  type Definition,
  type Expression,
  type Members,
} from '../definition.js';
import {divisionError, Evaluation} from '../evaluate.js';
import {APART, Instance, ROOT_SCOPE} from '../instance.js';
import type {Surface} from '../surface.js';
import {Analysis, isIndexCall} from './analysis.js';
import type {Arguments, EachItem} from './builder.js';
import {builders} from './builders.js';
import {from, originOf, pathBelow} from './origins.js';
import {Run, type Compiled, type Frame} from './run.js';
import {mistake, numberOf, refuseKeyOfList} from './values.js';

/** A function that is not the formula language's own costs about this many steps. */
const CALL_STEPS = 10;
const PARTS_PER_STEP = 10;

const NO_VALUE: Compiled = () => undefined;

/** A named formula's value, with what its readers have to know of how that went. */
type Shared = Pick<Evaluation, 'failures' | 'waits' | 'waitsForAgent' | 'freshness'> & {
  value: unknown;
};

/** A list or an object may have changed in place. */
const isSameResult = (a: Shared, b: Shared) =>
  a.value === b.value &&
  !isContainer(a.value) &&
  a.failures === b.failures &&
  a.freshness === b.freshness &&
  !a.waits.length &&
  !b.waits.length;

/** `depth` counts the arguments around an expression that are worked out for each item. */
export class Compiler {
  readonly analysis: Analysis;
  readonly #surface: Surface;
  readonly #calls = new WeakMap<Call, Compiled>();
  readonly #named = new Map<string, Compiled>();
  readonly #shared = new Map<string, Signal.Computed<Shared>>();

  /** It holds for the named formulas that the surface has now. */
  constructor(surface: Surface) {
    this.#surface = surface;
    this.analysis = new Analysis(surface.formulas);
  }

  evaluate(call: Call, evaluation: Evaluation): unknown {
    const {error, isOutbound} = this.analysis.of(call);
    if (error) throw error;
    evaluation.isOutbound ||= isOutbound;
    if (!this.#calls.has(call)) this.#calls.set(call, this.#call(call, 0, true));
    const [failures, waits] = [evaluation.failures, evaluation.waits.length];
    const isWhole = () => evaluation.failures === failures && evaluation.waits.length === waits;
    try {
      const value = this.#calls.get(call)!({run: new Run(evaluation)});
      return isWhole() ? value : undefined;
    } catch (thrown) {
      // Half a text, or a value that has yet to come, may well be right in the end.
      const isEarly = !evaluation.isGesture && this.#surface.status.get() === 'streaming';
      if (evaluation.waits.length > waits) return undefined;
      throw isEarly || !isWhole() ? new ReportedError('A part of the formula has failed.') : thrown;
    }
  }

  /** Where the value of an expression is in the data, if it is a part of it. */
  path(expression: Expression | undefined): (frame: Frame) => Path | undefined {
    if (expression?.kind === 'binding') return ({run}) => run.evaluation.locate(expression);
    if (expression?.kind !== 'call' || !expression.engine || this.analysis.of(expression).error)
      return () => undefined;
    const named = this.#surface.formulas.get(nameReadBy(expression) ?? '');
    if (named && formulaIn(named).kind === 'binding') return this.path(formulaIn(named));
    const compile = (name: string) => this.#compile(argumentOf(expression, name), 0);
    if (expression.name === 'outer') {
      const path = this.path(argumentOf(expression, 'value'));
      return (frame) => this.#around(frame, path);
    }
    if (expression.name === 'get') {
      const [value, key] = [compile('value'), compile('key')];
      return (frame) => pathBelow(value(frame), toText(key(frame)));
    }
    const value = this.#compile(expression, 0);
    return (frame) => {
      const {path, indexes} = originOf(value(frame));
      return indexes ? undefined : path;
    };
  }

  #compile(expression: Expression | undefined, depth: number): Compiled {
    if (!expression) return NO_VALUE;
    if (expression.kind === 'literal') return () => expression.value;
    const compiled = this.#build(expression, depth);
    return depth && !this.analysis.of(expression).reach ? once(compiled) : compiled;
  }

  #build(expression: Exclude<Expression, {kind: 'literal'}>, depth: number): Compiled {
    switch (expression.kind) {
      case 'binding':
        return depth && !expression.absolute ? ofItem(expression) : ofData(expression);
      case 'call':
        return this.#call(expression, depth);
      case 'list': {
        const items = expression.items.map((item) => this.#compile(item, depth));
        return (frame) => items.map((item) => frame.run.embed(item(frame)) ?? null);
      }
      case 'record': {
        const record = this.#record(expression.members, depth);
        return (frame) => frame.run.embed(record(frame));
      }
      case 'join': {
        const parts = expression.parts.map((part) => this.#text(part, depth));
        return (frame) => frame.run.embed(parts.reduce((text, part) => text + part(frame), ''));
      }
    }
    const source = this.#compile(expression.source, depth);
    return (frame) => frame.run.evaluation.value({...expression, source: literal(source(frame))});
  }

  #record(members: Members, depth: number): (frame: Frame) => JsonObject {
    const compiled = members.map(([key, value]) => [key, this.#compile(value, depth)] as const);
    return (frame) => {
      const record: JsonObject = {};
      for (const [key, value] of compiled) record[key] = value(frame);
      return record;
    };
  }

  #text(expression: Expression | undefined, depth: number): (frame: Frame) => string {
    const value = this.#compile(expression, depth);
    const missing = this.analysis.of(expression).gives === 'number' ? DASH : '';
    return (frame) => toText(value(frame) ?? missing);
  }

  /** @param isOutermost Only that may be a step. */
  #call(call: Call, depth: number, isOutermost = false): Compiled {
    const argument = (name: string, at = depth) => this.#compile(argumentOf(call, name), at);
    const {compares} = call.type;
    if (compares) {
      const [a, b] = [argument('a'), argument('b')];
      return (frame) => compares(a(frame), b(frame));
    }
    if (isIndexCall(call) && (depth || call.engine)) {
      const offset = argument('offset');
      return (frame) => {
        const index = depth ? frame.index : frame.run.evaluation.index;
        if (index !== undefined) return index + (numberOf(offset(frame)) ?? 0);
        throw mistake('index() can be used only for an item, as in a template.');
      };
    }
    if (call.engine && call.name === 'formula') return this.#name(nameReadBy(call), depth);
    if (call.engine && call.name === 'outer') {
      const value = argument('value', Math.max(0, depth - 1));
      return (frame) => (depth ? value(frame.outer!) : this.#around(frame, value));
    }
    const builder = call.engine && builders[call.name];
    if (builder?.build && (isOutermost || !builder.isStep))
      return builder.build(this.#argumentsOf(call, depth));
    const args = this.#record(call.args, depth);
    return (frame) => {
      frame.run.spend(CALL_STEPS);
      return frame.run.evaluation.call(call, () => args(frame), depth ? ` ${frame.index}` : '');
    };
  }

  /** Works a value out for the template around the component's own. */
  #around<Value>(frame: Frame, value: (frame: Frame) => Value): Value {
    const {evaluation} = frame.run;
    const {surface, id, type, scope} = evaluation.instance;
    let around = evaluation.instance.parent;
    while (around && around.scope === scope) around = around.parent;
    const instance = new Instance(surface, id, around?.scope ?? ROOT_SCOPE, type, around?.parent);
    return evaluation.as(instance, {trusted: true}, () => value(frame));
  }

  #argumentsOf(call: Call, depth: number): Arguments {
    const factsOf = (name: string) => this.analysis.of(argumentOf(call, name));
    return {
      call,
      has: (name) => !!argumentOf(call, name),
      value: (name) => this.#compile(argumentOf(call, name), depth),
      text: (name) => this.#text(argumentOf(call, name), depth),
      each: (name) => this.#each(argumentOf(call, name), depth),
      path: (name) => this.path(argumentOf(call, name)),
      isText: (name) => factsOf(name).gives === 'text',
      readsItem: (name) => factsOf(name).reach > 0,
    };
  }

  #each(expression: Expression | undefined, depth: number): EachItem {
    const value: Compiled = expression ? this.#compile(expression, depth + 1) : ({item}) => item;
    const steps = Math.ceil(this.analysis.of(expression).size / PARTS_PER_STEP);
    return (list, outer, visit) => {
      outer.run.spend(list.length * steps);
      const frame: Frame = {run: outer.run, outer, item: undefined, index: 0};
      for (let index = 0; index < list.length; index++) {
        frame.item = list[index];
        frame.index = index;
        if (visit(value(frame), index) === true) return;
      }
    };
  }

  #name(name: string | undefined, depth: number): Compiled {
    if (name === undefined)
      throw mistake('The name of a formula cannot be worked out.', 'an id in quotes');
    const definition = this.#surface.formulas.get(name);
    // It may still come. If it does not, that is reported at the end of the input.
    if (!definition) return ({run}) => void run.evaluation.failures++;
    const {reach, readsOutcome} = this.analysis.ofName(name);
    const key = `${reach ? depth : 0} ${name}`;
    if (!this.#named.has(key)) {
      const value = this.#compile(formulaIn(definition), reach ? depth : 0);
      const inPlace: Compiled = (frame) => {
        const {evaluation} = frame.run;
        frame.run.spend(1);
        return evaluation.as(evaluation.instance, definition, () => value(frame));
      };
      const forItself = once(inPlace);
      // The shared value knows nothing of a press, and of what must not be sent or shown to this reader.
      const forAll: Compiled = (frame) => {
        const {evaluation} = frame.run;
        const isApart =
          readsOutcome || evaluation.isOutbound || (evaluation.isScreened && definition.trusted);
        return isApart ? forItself(frame) : this.#readShared(definition, evaluation);
      };
      this.#named.set(key, reach ? inPlace : forAll);
    }
    return this.#named.get(key)!;
  }

  #readShared(definition: Definition, reader: Evaluation): unknown {
    const {id, type} = definition;
    if (!this.#shared.has(id)) {
      const instance = new Instance(this.#surface, id, ROOT_SCOPE, type, undefined);
      const work = (): Shared => {
        const evaluation = new Evaluation(instance);
        const value = evaluation.value(formulaIn(definition));
        const {failures, waits, waitsForAgent, freshness} = evaluation;
        const isPlain = formulaIn(definition).kind === 'binding';
        return {
          value: isPlain ? from({path: instance.pathOf('value')}, value) : value,
          failures,
          waits,
          waitsForAgent,
          freshness,
        };
      };
      this.#shared.set(id, new Signal.Computed(work, {equals: isSameResult}));
    }
    const {value, failures, waits, waitsForAgent, freshness} = this.#shared.get(id)!.get();
    reader.failures += failures;
    reader.noteFreshness(freshness);
    reader.waits.push(...waits);
    reader.waitsForAgent ||= waitsForAgent;
    return value;
  }
}

/** For what is the same for every item. */
function once(compiled: Compiled): Compiled {
  return (frame) => {
    const {run} = frame;
    const known = run.known.get(compiled);
    if (known !== undefined || run.known.has(compiled)) return known;
    const {surprises} = run;
    const value = compiled(frame);
    if (run.surprises === surprises) run.known.set(compiled, value);
    return value;
  };
}

const ofData =
  (binding: Binding): Compiled =>
  ({run: {evaluation}}) => {
    const value = evaluation.value(binding);
    if (value === undefined && binding.path.length > 1) {
      // Following the parent would run the formula at each change of a sibling.
      const above = {...binding, path: binding.path.slice(0, -1)};
      refuseKeyOfList(
        Signal.subtle.untrack(() => evaluation.value(above)),
        binding.path.at(-1)!,
      );
    }
    const path = isContainer(value) ? evaluation.locate(binding) : undefined;
    return path && path[0] !== APART ? from({path}, value) : value;
  };

function ofItem(binding: Binding): Compiled {
  const {path} = binding;
  const [key] = path;
  if (key === undefined) return ({item}) => item;
  if (path.length === 1) return ({item}) => member(item, key);
  const [above, last] = [path.slice(0, -1), path.at(-1)!];
  return ({item}) => {
    const parent = above.reduce(member, item);
    const error = /^\d/.test(last) && divisionError(binding, parent);
    if (error) throw error;
    return member(parent, last);
  };
}
