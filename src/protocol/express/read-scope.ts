// The statements about one surface, with what their names stand for.
import type {Catalog} from '../../catalog/catalog.js';
import {hasFormulas} from '../../catalog/default.js';
import {isContainer} from '../../common/json.js';
import {keysIn} from '../../common/pointer.js';
import type {DataStore} from '../../model/data-store.js';
import {withoutHabits} from './habits.js';
import {idForPath, NamedValues, pathForId, type Variable} from './named-values.js';
import {partsOf, type Node, type Statement} from './nodes.js';
import type {ParseOptions} from './parse.js';
import {Vocabulary} from './vocabulary.js';

/** What the surface has before the scope applies. */
export interface Live {
  formulas: ReadonlySet<string>;
  data?: DataStore;
}

export interface ReadScope {
  statements: Statement[];
  variables: Map<string, Variable>;
  named: NamedValues | undefined;
}

export function parseOptions(
  catalogs: readonly Catalog[],
  state: ParseOptions['state'],
): ParseOptions {
  const all = new Vocabulary(catalogs, undefined, '1.0');
  return {
    state,
    hasFormulas: catalogs.some(hasFormulas),
    isComponent: (name) => all.isComponent(all.hasFormulas ? all.functionMeant(name) : name),
  };
}

const isPlainData = (node: Node): boolean =>
  /^(literal|list|map)$/.test(node.kind) && partsOf(node).every(isPlainData);

function variablesOf(statements: Statement[], vocabulary: Vocabulary, live: Live | false) {
  const variables = new Map<string, Variable>();
  for (const {target, value, fault, line} of statements) {
    // A fault may have cut a Text short, and half of one would be a wrong value.
    const isUsable =
      !fault || (value?.isOpen && !(value.kind === 'call' && vocabulary.isText(value.name)));
    const variable = {value: isUsable ? value : undefined, line};
    if (target?.kind === 'name') variables.set(target.text, variable);
    const id = live && target?.text.startsWith('$/') && idForPath(target.text.slice(1));
    if (!id || !pathForId(id) || !value || fault) continue;
    if (live.formulas.has(id) || !isPlainData(value)) variables.set(id, variable);
    else variables.delete(id);
  }
  return variables;
}

/** @param live False where every name is pasted in. */
export function readScope(
  given: Statement[],
  vocabulary: Vocabulary,
  live: Live | false,
): ReadScope {
  const written = variablesOf(given, vocabulary, live);
  if (!live) return {statements: given, variables: written, named: undefined};
  const isLiveFormula = (id: string) => live.formulas.has(id);
  function isValueName(name: string): boolean {
    const value = written.get(name)?.value;
    if (value?.kind !== 'call') return written.has(name) || isLiveFormula(name);
    return value.name === 'Formula' || vocabulary.givesValue(vocabulary.functionMeant(value.name));
  }
  const isComputed = (pointer: string) => isValueName(idForPath(pointer));
  const statements = given.map((statement) => {
    const {target, value} = statement;
    // Data is taken as it is, whatever its strings hold.
    return !value || (target?.kind === 'path' && isPlainData(value))
      ? statement
      : {...statement, value: withoutHabits(value, {vocabulary, isValueName, isComputed})};
  });
  const set = new Map(statements.map(({target, value}) => [target?.text, value]));
  function isScalar(pointer: string): boolean {
    if (set.has(`$${pointer}`)) return set.get(`$${pointer}`)?.kind === 'literal';
    const value = live && pointer.startsWith('/') ? live.data?.peek(keysIn(pointer)) : undefined;
    return value !== undefined && !isContainer(value);
  }
  const variables = variablesOf(statements, vocabulary, live);
  const named = new NamedValues({vocabulary, variables, isLiveFormula, isScalar});
  return {statements, variables, named};
}
