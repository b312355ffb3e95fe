import {messageOfError} from '../../common/errors.js';
import {formulaIn, type Definition} from '../definition.js';
import {Evaluation} from '../evaluate.js';
import type {Inspected} from '../formula-engine.js';
import {Instance, ROOT_SCOPE} from '../instance.js';
import type {Surface} from '../surface.js';
import type {Analysis} from './analysis.js';

export function inspect(definition: Definition, surface: Surface, analysis: Analysis): Inspected {
  const {id, type} = definition;
  const {error, reach, isOutbound} = analysis.ofName(id);
  if (error) return {error: error.message};
  if (reach || isOutbound) return {needs: reach ? 'item' : 'agent'};
  const instance = new Instance(surface, id, ROOT_SCOPE, type, undefined);
  let mistake: string | undefined;
  // Looking must not raise an error that could go back to the agent.
  instance.reportOnce = (thrown) => void (mistake ??= messageOfError(thrown));
  const evaluation = new Evaluation(instance);
  const value = evaluation.value(formulaIn(definition));
  return evaluation.failures
    ? {error: mistake ?? 'A name that it reads is missing or has failed.'}
    : {value};
}
