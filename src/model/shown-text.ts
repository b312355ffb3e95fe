import {isBlank, toText} from '../common/coerce.js';
import {isContainer} from '../common/json.js';
import type {Instance} from './instance.js';
import {instanceOf} from './walk.js';

/** What a component reads as, without rendering it: its texts, and the values of its fields. Buttons and secrets give nothing. */
export function shownText(instance: Instance): string {
  const {definition, traits, surface, scope} = instance;
  if (!definition?.type || traits.button || !instance.isVisible) return '';
  if (traits.container)
    return definition.children
      .flatMap((list) => ('ids' in list ? list.ids : []))
      .filter((id) => !instance.isWithin(id, scope))
      .map((id) => shownText(instanceOf(surface, id, scope, instance)))
      .filter(Boolean)
      .join(' ');
  const props = instance.props(definition);
  if (traits.secret?.(props)) return '';
  const value = props[traits.text ?? (traits.field ? 'value' : 'text')];
  return isBlank(value) || isContainer(value) ? '' : toText(value);
}
