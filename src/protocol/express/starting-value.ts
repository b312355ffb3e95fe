import {ANY} from '../../catalog/shape.js';
import {CodedError, type A2uiError} from '../../common/errors.js';
import {toWire} from '../../common/json.js';
import {Evaluation} from '../../model/evaluate.js';
import type {SurfaceHost} from '../../model/host.js';
import {Instance, ROOT_SCOPE} from '../../model/instance.js';
import {Surface} from '../../model/surface.js';
import {ValueCompiler} from '../compile/values.js';
import {versionNamed} from '../translate.js';
import {Translation} from '../translation.js';
import type {Vocabulary} from './vocabulary.js';

/** Works out a compiled formula that reads no data, on a surface that nobody sees. */
export function startingValue(
  formula: unknown,
  {version, catalogId}: Vocabulary,
  host: SurfaceHost,
) {
  const translation = Object.assign(new Translation(host, 0), {
    version: versionNamed(version),
    catalogId,
  });
  const {errors} = translation;
  const report = (error: A2uiError) => void errors.push(error);
  const surface = new Surface('', Object.create(host, {report: {value: report}}) as SurfaceHost);
  const evaluation = new Evaluation(new Instance(surface, '', ROOT_SCOPE, undefined, undefined));
  const value = evaluation.value(new ValueCompiler(translation).compile(ANY, formula, ''));
  const error = errors.find(({severity}) => severity === 'error');
  // Past the limit of its work, too, it costs only its own statement.
  if (error) throw new CodedError('EXPRESSION_ERROR', error.message, {expected: error.expected});
  return toWire(value) ?? null;
}
