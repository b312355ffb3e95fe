import {exceeded} from '../common/limits.js';
import {toPointer} from '../common/pointer.js';
import type {Definition} from './definition.js';
import {UNSAVED, type FailedCheck, type Instance} from './instance.js';
import type {Discrepancy} from './shown-values.js';
import type {Surface} from './surface.js';
import {holdersOf, instancesFrom, instancesOf} from './walk.js';

export interface FormResult {
  valid: boolean;
  /** `path` is where the field's value is in the data. */
  errors: {componentId: string; path?: string; message: string}[];
}

/** A button's checks repeat those of the fields. */
const canFail = ({type, checks}: Definition) =>
  !!type?.traits?.faultOf || (checks.length > 0 && !type?.traits?.button);

/** The instances that have checks, and those on the way to them. */
function instancesToCheck(surface: Surface): Instance[] {
  const checked = surface.definitions().filter(canFail);
  const holders = holdersOf(
    surface,
    checked.map(({id}) => id),
  );
  return instancesOf(surface, (each) => holders.has(each.id) && each.isVisible);
}

function failuresOf(instance: Instance): FailedCheck[] {
  const {definition} = instance;
  if (!definition || !canFail(definition) || !instance.isVisible || instance.isDisabled) return [];
  return [...instance.failedChecks(), ...instance.ownFaults()];
}

/** @internal The item that a component with rows is asked to show. Each request is a new object. */
export const soughtIn = (instance: Instance) => instance.local<{index: number}>(`${UNSAVED}sought`);

/** @internal Gives the first field that shows a failed check, and asks what has rows around it to show its row. */
export function seekFirstFault(surface: Surface): Instance | undefined {
  const first = instancesToCheck(surface).find(
    (each) => each.isTouched && failuresOf(each).some(({blocks}) => blocks),
  );
  for (let inner = first; inner?.parent; inner = inner.parent) {
    const {parent, scope} = inner;
    if (parent.traits.tabulates && scope !== parent.scope && scope.index !== undefined)
      soughtIn(parent).set({index: scope.index});
  }
  return first;
}

/** Runs the checks of every visible field, and has the fields show what failed. */
export function validateForm(surface: Surface): FormResult {
  return check(surface, instancesToCheck(surface), surface.shownValues.unready);
}

/** @internal The same for the fields in some components. `reason` is what no field says itself, such as an upload under way. */
export function validatePart(surface: Surface, starts: Instance[]) {
  const instances = starts.flatMap((start) => instancesFrom(start));
  const keys = new Set(instances.map(({key}) => key));
  const unready = surface.shownValues.unready.filter(({instance}) => keys.has(instance.key));
  const {valid} = check(surface, instances, unready);
  return {valid, reason: unready.find(({reason}) => reason)?.reason};
}

function check(surface: Surface, instances: Instance[], unready: Discrepancy[]): FormResult {
  const errors: FormResult['errors'] = [];
  for (const instance of instances) {
    const failures = failuresOf(instance);
    if (!failures.length) continue;
    instance.touch();
    const [path] = instance.enteredPaths;
    const place = path && {path: toPointer(path)};
    for (const {message, rule = 'invalid', blocks} of failures)
      if (blocks) errors.push({componentId: instance.id, ...place, message: message || rule});
  }
  for (const {instance, reason} of unready)
    if (reason) errors.push({componentId: instance.id, message: reason});
  if (instances.length >= surface.host.limits.elementsPerSurface) {
    const error = exceeded(surface.host.limits, 'elementsPerSurface');
    instances[0]!.reportOnce(error, error.code);
    errors.push({componentId: instances[0]!.id, message: 'The form is too long to be checked.'});
  }
  return {valid: !errors.length, errors};
}
