import {toPointer} from '../common/pointer.js';
import {fieldFaults} from './field-faults.js';
import type {Surface} from './surface.js';
import {instancesOf} from './walk.js';

export interface FormResult {
  valid: boolean;
  /** `path` is where the field's value is in the data. */
  errors: {componentId: string; path?: string; message: string}[];
}

/** Runs the checks of every visible field, and has the fields show what failed. */
export function validateForm(surface: Surface): FormResult {
  const errors: FormResult['errors'] = [];
  for (const instance of instancesOf(surface)) {
    // A button's checks repeat those of the fields.
    if (!instance.definition || instance.typeName === 'Button' || !instance.isVisible) continue;
    const isField = /^(TextField|DateTimeInput)$/.test(instance.typeName ?? '');
    const props = isField ? instance.withDrafts(instance.props(instance.definition)) : {};
    const failures = [...instance.failedChecks(), ...fieldFaults(instance, props)];
    if (failures.length) instance.touch();
    const path = instance.pathOf('value');
    const place = path && {path: toPointer(path)};
    for (const {message, rule = 'invalid', blocks} of failures)
      if (blocks) errors.push({componentId: instance.id, ...place, message: message || rule});
  }
  return {valid: !errors.length, errors};
}
