import {toPointer} from '../common/pointer.js';
import {locate} from './evaluate.js';
import type {Surface} from './surface.js';
import {instancesOf} from './walk.js';
import {toText} from '../common/coerce.js';
import type {JsonObject} from '../common/json.js';

export interface FormResult {
  valid: boolean;
  /** `path` is where the field's value is in the data. */
  errors: {componentId: string; path?: string; message: string}[];
}

/** Runs the checks of every visible field, and has the fields show what failed. */
export function validateForm(surface: Surface): FormResult {
  const errors: FormResult['errors'] = [];
  surface.touched.set(true);
  for (const instance of instancesOf(surface)) {
    // A button's checks repeat those of the fields.
    if (!instance.definition || instance.typeName === 'Button' || !instance.isVisible) continue;
    const {validationRegexp, value} =
      instance.typeName === 'TextField' ? instance.props(instance.definition) : ({} as JsonObject);
    const failures = [
      ...instance.failedChecks(),
      ...instance.failedPattern(toText(validationRegexp), toText(value)),
    ];
    if (failures.length) instance.local('touched').set(true);
    const binding = instance.bindingOf('value');
    const place = binding && {path: toPointer(locate(binding, surface.data, instance.scope.path))};
    for (const {message, rule = 'invalid', blocks} of failures)
      if (blocks) errors.push({componentId: instance.id, ...place, message: message || rule});
  }
  return {valid: !errors.length, errors};
}
