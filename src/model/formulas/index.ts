// Formulas and local actions, as functions of the extended catalog.
import type {FunctionDefinition} from '../../catalog/catalog.js';
import {literal, type Call} from '../definition.js';
import type {Evaluation} from '../evaluate.js';
import type {FormulaEngine} from '../formula-engine.js';
import type {Surface} from '../surface.js';
import {schemaOf} from './builder.js';
import {builders} from './builders.js';
import {Compiler} from './compiler.js';
import {inspect} from './inspect.js';
import {bareRowsOf, rowsOf} from './rows.js';
import {Run} from './run.js';
import {asAction} from './steps.js';
import {findUnknownKeys} from './unknown-keys.js';
import {isTrue} from './values.js';

const compilers = new WeakMap<object, Compiler>();

/** Reactive: there is a new one whenever a named formula is defined. */
function compilerFor(surface: Surface): Compiler {
  const revision = surface.formulasRevision.get();
  if (!compilers.has(revision)) compilers.set(revision, new Compiler(surface));
  return compilers.get(revision)!;
}

const engine: FormulaEngine = {
  evaluate: (call, evaluation) =>
    compilerFor(evaluation.instance.surface).evaluate(call, evaluation),
  locate(call, evaluation) {
    try {
      return compilerFor(evaluation.instance.surface).path(call)({run: new Run(evaluation)});
    } catch {
      // Working out its value meets the same mistake, and reports it.
      return undefined;
    }
  },
  isFigure: (call, surface) => compilerFor(surface).analysis.of(call).gives === 'number',
  inspect: (definition, surface) => inspect(definition, surface, compilerFor(surface).analysis),
  findUnknownKeys: (surface) => findUnknownKeys(surface, compilerFor(surface).analysis),
  isTrue,
  asAction,
  rowsOf,
  bareRowsOf,
};

export const formulaFunctions = Object.entries(builders).map(
  ([name, builder]): FunctionDefinition => {
    const type: FunctionDefinition = {
      name,
      description: builder.description,
      args: schemaOf(builder),
      returnType: builder.returns,
      requiresUserActivation: builder.isStep,
      engine,
      run(values, context) {
        const args: Call['args'] = Object.entries(values).map(([key, value]) => [
          key,
          literal(value),
        ]);
        return engine.evaluate(
          {kind: 'call', name, type, args, at: '', engine},
          context as Evaluation,
        );
      },
    };
    return type;
  },
);
