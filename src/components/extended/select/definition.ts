import * as z from 'zod/mini';
import {defineComponent} from '../../../authoring/component.js';
import {named, oneOf} from '../../../catalog/roles.js';
import {isArray, isObject, type JsonObject} from '../../../common/json.js';
import {text} from '../shared/props.js';

export const props = z.object({
  label: text,
  value: text,
  placeholder: text,
  options: z.array(
    z.union([z.object({label: z.string(), value: z.string(), description: text}), z.string()]),
  ),
  variant: oneOf('dropdown', 'radio', 'cards'),
  search: z.optional(named('path', z.string())),
});

/** Notes who finds the matches, since the element cannot tell `search` from no `search` while its data is missing. */
function adapt({search, ...props}: JsonObject): JsonObject {
  if (search === undefined || search === null || search === false) return props;
  const matching = search === true || isArray(props['options']) ? 'here' : 'elsewhere';
  const {metadata} = props;
  return {
    ...props,
    ...(search !== true && {search}),
    metadata: {matching, ...(isObject(metadata) && metadata)},
  };
}

export default defineComponent({
  name: 'Select',
  description:
    'One choice, stored as a string. A long dropdown can be searched; search gets the typed text, for a query in options.',
  props,
  byName: ['search'],
  traits: {field: true},
  adapt,
});
