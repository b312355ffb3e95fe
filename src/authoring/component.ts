import type {$ZodObject, output} from 'zod/v4/core';
import type {ComponentType} from '../catalog/catalog.js';
import type {Traits} from '../catalog/traits.js';
import type {JsonObject} from '../common/json.js';
import {isIdentifier} from '../common/names.js';
import type {LazyImplementation} from '../elements/custom/implementation.js';
import {objectSchemaOf} from './object-schema.js';

const WAYS = ['render', 'mount', 'element', 'load'] as const;

export const isImplementation = (given: object) => WAYS.some((key) => key in given);

/** With no way to show it, it is a schema alone, which a catalog's `replace` can give one. */
export type ComponentOptions<Schema extends $ZodObject> = (
  LazyImplementation<NoInfer<Schema>> | {[Way in (typeof WAYS)[number]]?: never}
) & {
  name: string;
  /** Tells the model what it is for. */
  description?: string;
  /** A zod object, or the JSON Schema of one. */
  props: Schema | {type: 'object'; properties: JsonObject; required?: string[]};
  traits?: Traits<output<NoInfer<Schema>>>;
  allowedParents?: string[];
  allowedChildren?: string[];
  /** The properties that Express takes only as `name=value`. Adding one moves no other's position. */
  byName?: string[];
  /** Turns the properties as they were sent into those of `props`, to accept other spellings. */
  adapt?(props: JsonObject): JsonObject;
};

export function defineComponent<Schema extends $ZodObject = $ZodObject>(
  options: ComponentOptions<Schema>,
): ComponentType {
  const {name, description, traits, allowedParents, allowedChildren, byName, adapt} = options;
  if (!isIdentifier(name) || name === 'Surface') {
    throw new TypeError(`"${name}" cannot be the name of a component.`);
  }
  return {
    name,
    description,
    props: objectSchemaOf(options.props, `The props of ${name}`),
    traits: traits as Traits | undefined,
    allowedParents,
    allowedChildren,
    byName,
    adapt,
    implementation: isImplementation(options) ? options : undefined,
  };
}
