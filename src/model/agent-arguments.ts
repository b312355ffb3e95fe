import {CodedError} from '../common/errors.js';
import {formulaIn, nameReadBy, partsOf, type Call, type Expression} from './definition.js';
import type {Evaluation} from './evaluate.js';
import {NOWHERE} from './place.js';

/**
 * Throws if a call that goes to the agent with no action could carry a result of the host's there.
 *
 * @param isPerItem A formula makes it for each item, so a relative path may be a row's.
 */
export function checkAgentArguments(call: Call, evaluation: Evaluation, isPerItem = false): void {
  const {confinement, formulas} = evaluation.instance.surface;
  if (evaluation.press || !confinement.hasResults) return;
  const seen = new Set<string>();

  function mayHoldResult(expression: Expression): boolean {
    if (expression.kind === 'interpolate') return true;
    if (expression.kind === 'binding') {
      const path = evaluation.locate(expression);
      const isRow = (isPerItem && !expression.absolute) || !!path[0]?.startsWith(NOWHERE);
      return isRow || confinement.mayHoldCopy(path);
    }
    if (expression.kind === 'call') {
      // What a query with no `run` gives has come from the agent's side.
      if (expression.type.data && expression.type.run) return true;
      const name = nameReadBy(expression);
      if (name && formulas.has(name) && !seen.has(name)) {
        seen.add(name);
        return mayHoldResult(formulaIn(formulas.get(name)!));
      }
    }
    return partsOf(expression).some(mayHoldResult);
  }

  if (call.args.some(([, argument]) => mayHoldResult(argument)))
    throw new CodedError(
      'EXPRESSION_ERROR',
      `${call.name} would send the host's data to the agent. Only an action may do that.`,
      {hostOnly: false},
    );
}
