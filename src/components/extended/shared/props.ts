// What the schemas of several components have in common.
import * as z from 'zod/mini';
import {action, oneOf} from '../../../catalog/roles.js';
import {toText} from '../../../common/coerce.js';
import {member, type JsonObject} from '../../../common/json.js';

export const text = z.optional(z.string());
export const number = z.optional(z.number());
export const anything = z.optional(z.unknown());
export const onUse = z.optional(action());
export const tone = oneOf('neutral', 'info', 'success', 'warning', 'error');
export const height = z._default(z.number(), 280);

export const options = z.array(z.object({label: z.string(), value: z.string()}));

type Adapt = (props: JsonObject) => JsonObject;

/** Accepts other names for properties, given as `{other: ours}`. Ours wins if both are there. */
export const renaming =
  (names: Record<string, string>): Adapt =>
  (props) => {
    const renamed: JsonObject = {};
    for (const [key, value] of Object.entries(props)) {
      const name = (member(names, key) as string | undefined) ?? key;
      if (name === key || !(name in props)) renamed[name] = value;
    }
    return renamed;
  };

const TONES = {
  default: 'neutral',
  secondary: 'neutral',
  outline: 'neutral',
  primary: 'info',
  danger: 'error',
  destructive: 'error',
};

export const toned =
  (names: Record<string, string>): Adapt =>
  (props) => {
    const renamed = renaming({variant: 'tone', type: 'tone', ...names})(props);
    return {...renamed, tone: member(TONES, toText(renamed['tone'])) ?? renamed['tone']};
  };
