// What can be told of a formula without working it out.
import {quote, type CodedError} from '../../common/errors.js';
import {
  argumentOf,
  formulaIn,
  nameReadBy,
  partsOf,
  type Call,
  type Definition,
  type Expression,
} from '../definition.js';
import {parametersOf} from './builder.js';
import {builders} from './builders.js';
import {mistake} from './values.js';

/** Names that lead through more names than this would overflow the stack. */
const MAX_CHAIN = 100;
/** The basic functions that give text. Their catalog does not say so. */
const BASIC_TEXT = /^(formatString|formatNumber|formatCurrency|formatDate|pluralize)$/;

export interface Facts {
  /** How many items it reads: 0 for none, 1 for its own, 2 for the one around that too. */
  reach: number;
  gives: 'text' | 'number' | undefined;
  /** About how many steps it takes. */
  size: number;
  /** It calls the agent, so hidden data must read as absent in all of it. */
  isOutbound: boolean;
  /** It reads the outcome of a step, which is not the same for all readers. */
  readsOutcome: boolean;
  /** Why it cannot be worked out at all. */
  error?: CodedError;
}

const NOTHING: Facts = {
  reach: 0,
  gives: undefined,
  size: 1,
  isOutbound: false,
  readsOutcome: false,
};

export const isIndexCall = ({name, engine}: Call) =>
  name === '@index' || name === '$index' || (name === 'index' && !!engine);

/** For one state of a surface's named formulas. */
export class Analysis {
  readonly #facts = new WeakMap<Expression, Facts>();
  readonly #named = new Map<string, Facts>();
  /** The names that are being looked into, outermost first. */
  readonly #open: string[] = [];

  constructor(readonly formulas: ReadonlyMap<string, Definition>) {}

  of(expression: Expression | undefined): Facts {
    if (!expression) return NOTHING;
    if (!this.#facts.has(expression)) this.#facts.set(expression, this.#find(expression));
    return this.#facts.get(expression)!;
  }

  ofName(name: string): Facts {
    const definition = this.formulas.get(name);
    const open = this.#open;
    if (!definition || this.#named.has(name)) return this.#named.get(name) ?? NOTHING;
    if (open.includes(name)) {
      const circle = [...open.slice(open.indexOf(name)), name].join(' → ');
      return {
        ...NOTHING,
        error: mistake(
          `${quote(name)} is defined by itself: ${circle}.`,
          'a formula that does not lead back to its own name',
        ),
      };
    }
    if (open.length >= MAX_CHAIN)
      return {...NOTHING, error: mistake(`A formula may lead through at most ${MAX_CHAIN} names.`)};
    open.push(name);
    const facts = this.of(formulaIn(definition));
    open.pop();
    // What is worked out once for all costs its readers nothing.
    this.#named.set(name, facts.reach ? facts : {...facts, size: 1});
    return this.#named.get(name)!;
  }

  #find(expression: Expression): Facts {
    if (expression.kind === 'binding') return {...NOTHING, reach: Number(!expression.absolute)};
    if (expression.kind === 'literal') {
      const type = typeof expression.value;
      return {
        ...NOTHING,
        gives: type === 'string' ? 'text' : type === 'number' ? 'number' : undefined,
      };
    }
    const name = expression.kind === 'call' ? nameReadBy(expression) : undefined;
    if (name !== undefined) return this.ofName(name);
    const facts = {...NOTHING};
    for (const {reach, size, isOutbound, readsOutcome, error} of partsOf(expression).map((part) =>
      this.of(part),
    )) {
      facts.reach = Math.max(facts.reach, reach);
      facts.size += size;
      facts.isOutbound ||= isOutbound;
      facts.readsOutcome ||= readsOutcome;
      facts.error ??= error;
    }
    if (expression.kind !== 'call')
      return {...facts, gives: /^(join|interpolate)$/.test(expression.kind) ? 'text' : undefined};
    return {
      ...facts,
      reach: this.#reachOf(expression, facts.reach),
      gives: this.#givenBy(expression),
      isOutbound: facts.isOutbound || !expression.type.run,
      readsOutcome:
        facts.readsOutcome ||
        (!!expression.engine && /^(result|errorMessage)$/.test(expression.name)),
    };
  }

  #reachOf(call: Call, ofArguments: number): number {
    if (isIndexCall(call)) return Math.max(1, ofArguments);
    if (!call.engine) return ofArguments;
    if (call.name === 'outer') return ofArguments && ofArguments + 1;
    // After a number, the second argument of `min` and `max` is a number too.
    if (this.of(argumentOf(call, 'list')).gives) return ofArguments;
    const reaches = parametersOf(builders[call.name]!).map(
      ({name, isPerItem}) => this.of(argumentOf(call, name)).reach - Number(isPerItem),
    );
    return Math.max(0, ...reaches);
  }

  #givenBy(call: Call): Facts['gives'] {
    const {name, engine, type} = call;
    const sides = (...names: string[]) =>
      names.map((each) => this.of(argumentOf(call, each)).gives);
    if (engine && name === 'add') return sides('a', 'b').includes('text') ? 'text' : 'number';
    if (engine && /^(if|either|both|otherwise|outer)$/.test(name)) {
      const given = name === 'both' ? sides('b') : sides('then', 'else', 'a', 'b', 'value');
      // A text in place of no value, as in `$n ?? "none"`, does not make a number into text.
      return given.includes('number') ? 'number' : given.find(Boolean);
    }
    if (type.returnType === 'number') return 'number';
    return type.returnType === 'string' || BASIC_TEXT.test(name) ? 'text' : undefined;
  }
}
