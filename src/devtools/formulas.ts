// What a formula gives and what it reads, for the inspector.
import {sameJson, type JsonObject} from '../common/json.js';
import {toPointer} from '../common/pointer.js';
import {
  formulaIn,
  type Binding,
  type Definition,
  type Expression,
  type Members,
} from '../model/definition.js';
import type {FormulaEngine, Inspected} from '../model/formula-engine.js';
import type {Instance, Scope} from '../model/instance.js';
import {MASK} from '../model/secrets.js';
import type {Surface} from '../model/surface.js';
import {usesOf, withItsFormulas} from '../model/uses.js';
import {resolvedProps} from './describe.js';
import {redactData, redactProps} from './redact.js';

export interface ShownFormula extends Inspected {
  /** Paths as Express writes them, and names. */
  reads: string[];
}

/** A definition that holds nothing but this expression. */
export const holding = (definition: Definition, expression: Expression): Definition => ({
  ...definition,
  constants: {},
  bound: [['value', expression]],
  visible: undefined,
  disabled: undefined,
  checks: [],
  children: [],
  actions: [],
});

const written = ({path, absolute}: Binding) => `$${toPointer(path).slice(absolute ? 0 : 1)}`;

function readsOf(formula: Definition): string[] {
  const {bindings, formulas} = usesOf(formula);
  return [...new Set([...bindings.map(written), ...formulas])];
}

/** What is worked out from a secret, such as its length or its double, cannot be found by its text. */
export function readsSecret(formula: Definition, surface: Surface, scopes: Scope[] = []): boolean {
  const starts = [[], ...scopes.map(({path}) => path)];
  const paths = withItsFormulas(formula, surface.formulas).flatMap((each) => {
    const {bindings, readsAnything} = usesOf(each);
    if (readsAnything) return [[]];
    return bindings.flatMap(({path, absolute}) =>
      absolute
        ? [path]
        : starts.flatMap((start) => (start.length || path.length ? [[...start, ...path]] : [])),
    );
  });
  return paths.some((path) => {
    const value = surface.data.peek(path);
    return value !== undefined && !sameJson(value, redactData(surface, path, value));
  });
}

export function namedFormula(
  definition: Definition,
  surface: Surface,
  showsSecrets: boolean,
): ShownFormula {
  const formula = holding(definition, formulaIn(definition));
  const reads = readsOf(formula);
  // The engine is that of the surface, which may be in another bundle than this one.
  const engine = definition.catalog.functions.get('formula')?.engine as FormulaEngine | undefined;
  const inspected = engine?.inspect(definition, surface) ?? {};
  if (showsSecrets || inspected.needs) return {...inspected, reads};
  if (readsSecret(formula, surface)) return {value: MASK, reads};
  return {...surface.host.secrets.mask({context: inspected}).context, reads};
}

/** All that it works out, by the name of its property. */
function expressionsOf({bound, visible, disabled, children}: Definition): Members {
  const lists = children.map((list) => ['children', 'ids' in list ? undefined : list.formula]);
  const others = [['visible', visible], ['disabled', disabled], ...lists];
  return [...bound, ...(others.filter(([, expression]) => expression) as Members)];
}

/** A component's properties as they are now, and those of them that are formulas. */
export function propsAndFormulas(instance: Instance, showsSecrets: boolean) {
  const {definition, surface, scopes} = instance;
  const resolved = {...((showsSecrets ? resolvedProps : redactProps)(instance) as JsonObject)};
  if (!definition) return {resolved};
  const formulas: Record<string, ShownFormula> = {};
  for (const [name, expression] of expressionsOf(definition)) {
    const formula = holding(definition, expression);
    if (!usesOf(formula).functions.length) continue;
    const isProp = definition.bound.some(([key]) => key === name);
    let value = isProp ? resolved[name] : instance.props(formula)['value'];
    if (!showsSecrets)
      value = readsSecret(formula, surface, scopes)
        ? MASK
        : surface.host.secrets.mask({context: value}).context;
    if (isProp) resolved[name] = value;
    formulas[name] = {value: value ?? null, reads: readsOf(formula)};
  }
  return Object.keys(formulas).length ? {formulas, resolved} : {resolved};
}
