// Models often describe a text field in the words of HTML or Flutter.
import {isObject, member, type JsonObject} from '../../../common/json.js';
import {fold} from '../../../common/names.js';
import {meantVariant} from '../../../common/variants.js';

const KIND_PROPS = ['variant', 'type', 'inputType', 'textFieldType', 'keyboardType'];
const MASK_PROPS = ['obscured', 'obscureText', 'password', 'secure', 'secureTextEntry', 'masked'];

const INPUT_MODES = {email: 'email', tel: 'tel', phone: 'tel', url: 'url', search: 'search'};

/** The on-screen keyboard that a word such as `phone` asks for. */
export const inputModeFor = (kind: unknown) =>
  typeof kind === 'string' ? (member(INPUT_MODES, fold(kind)) as string | undefined) : undefined;

const isSecretKind = (kind: unknown) =>
  typeof kind === 'string' && meantVariant(kind) === 'obscured';

/** The properties that it reads stay in place, so that the agent is still told of them. */
export function adapt(props: JsonObject): JsonObject {
  const {variant, metadata} = props;
  const kinds = KIND_PROPS.map((name) => props[name]);
  if (isSecretKind(variant)) return props;
  if (kinds.some(isSecretKind) || MASK_PROPS.some((name) => props[name] === true))
    return {...props, variant: 'obscured'};
  // The protocol's schema has no property for this.
  const inputMode = kinds.map(inputModeFor).find(Boolean);
  return inputMode ? {...props, metadata: {inputMode, ...(isObject(metadata) && metadata)}} : props;
}
