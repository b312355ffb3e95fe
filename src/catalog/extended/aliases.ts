import * as z from 'zod/mini';
import {toText} from '../../common/coerce.js';
import {objectsIn, type JsonObject} from '../../common/json.js';
import {basicProps, type BasicName} from '../basic/components.js';
import type {ComponentType} from '../catalog.js';
import {children} from '../roles.js';

function alias(
  name: string,
  basic: BasicName,
  description: string,
  adapt: (props: JsonObject) => JsonObject,
  props: ComponentType['props'] = basicProps[basic],
): ComponentType {
  return {name: basic, alias: name, description, adapt, props};
}

/** These take one `child` as well as `children`. */
const box =
  (defaults: JsonObject) =>
  ({child, ...props}: JsonObject) => ({
    ...defaults,
    children: child === undefined ? [] : [child],
    ...props,
  });

function heading({level = 2, ...props}: JsonObject): JsonObject {
  const digit = /\d/.exec(toText(level))?.[0] ?? '2';
  return {variant: `h${Math.min(Math.max(Number(digit), 1), 5)}`, ...props};
}

/** Styled runs of text become markdown. */
function richText({spans, ...props}: JsonObject): JsonObject {
  const runs = objectsIn(spans).map(({text, bold, italic}) => {
    const mark = (bold ? '**' : '') + (italic ? '*' : '');
    const escaped = toText(text).replace(/[\\*_`[\]]/g, '\\$&');
    return escaped.replace(/\S(.*\S)?/s, (run) => mark + run + mark);
  });
  return spans ? {text: runs.join(''), ...props} : props;
}

const line = z.object({...basicProps.Column._zod.def.shape, children: z.optional(children())});

/** Names for a basic component with a variant. They have no element of their own. */
export const aliases = [
  alias('Heading', 'Text', 'A Text whose variant is h2, or follows level.', heading),
  alias('RichText', 'Text', 'A Text: markdown.', richText),
  alias('Container', 'Column', 'A Column.', box({}), line),
  alias(
    'Center',
    'Column',
    'A Column that centres its children.',
    box({align: 'center', justify: 'center'}),
    line,
  ),
  alias(
    'Expanded',
    'Column',
    'A Column that takes the room that is left.',
    ({flex = 1, ...props}) => box({weight: flex})(props),
    line,
  ),
  alias('Wrap', 'Row', 'A Row, which wraps.', box({}), line),
  alias(
    'Spacer',
    'Row',
    'An empty Row that takes the room that is left.',
    ({flex = 1, ...props}) => box({weight: flex})(props),
    line,
  ),
];
