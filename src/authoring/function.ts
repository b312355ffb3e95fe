import type {$ZodObject, output} from 'zod/v4/core';
import type {Callers, FunctionType} from '../catalog/catalog.js';
import * as z from '../catalog/zod.js';
import {toWire, type JsonObject} from '../common/json.js';
import {shapeOf} from '../protocol/compile/schema.js';
import {fromJsonSchema} from './from-json-schema.js';
import {isIdentifier} from '../common/identifier.js';

export interface FunctionOptions<Schema extends $ZodObject> {
  name: string;
  /** Tells the model what it is for. */
  description?: string;
  /** A zod object, or the JSON Schema of one. */
  args: Schema | {type: 'object'; properties: JsonObject; required?: string[]};
  returnType?:
    'string' | 'number' | 'boolean' | 'array' | 'object' | 'validationResult' | 'any' | 'void';
  /** `rendererOnly` by default: bindings, checks and actions may call it, and the agent may not. */
  allowedCallers?: Callers;
  /** It runs only as the action of a click or key press. */
  requiresUserActivation?: boolean;
  /** It may be asynchronous. Without it, the function is the agent's, and calls are sent there. */
  run?(args: output<Schema>, context: {locale: string | undefined}): unknown;
}

export type FunctionDefinition = FunctionType & {name: string};

export function defineFunction<Schema extends $ZodObject = $ZodObject>(
  options: FunctionOptions<Schema>,
): FunctionDefinition {
  const {run, ...rest} = options;
  if (!isIdentifier(options.name)) {
    throw new TypeError(`"${options.name}" cannot be the name of a function.`);
  }
  const args = '_zod' in options.args ? options.args : (fromJsonSchema(options.args) as $ZodObject);
  if (!run) return {...rest, args};
  const shape = shapeOf(args);
  return {
    ...rest,
    args,
    run(given, {locale}) {
      const values = toWire(shape.convert(given)) as JsonObject;
      for (const [name, member] of shape.members!) {
        const isChecked =
          !member.members && !member.options && !member.item && values[name] !== undefined;
        if (isChecked && !z.accepts(member.schema, values[name])) {
          throw new Error(`The argument "${name}" of ${options.name} is not valid.`);
        }
      }
      return run(values as output<Schema>, {locale});
    },
  };
}
