import type {$ZodObject, output} from 'zod/v4/core';
import type {Callers, FunctionDefinition} from '../catalog/catalog.js';
import {convert} from '../catalog/convert.js';
import {checkWhole} from '../catalog/parse.js';
import {messageOfError} from '../common/errors.js';
import {toWire, type JsonObject} from '../common/json.js';
import {shapeOf} from '../catalog/shape.js';
import {fromJsonSchema, valueFromJsonSchema} from './from-json-schema.js';
import {objectSchemaOf} from './object-schema.js';
import {isIdentifier} from '../common/names.js';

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

/** The arguments as zod makes them. Throws on one that it refuses. */
function parseArguments(schema: $ZodObject, given: JsonObject, functionName: string): JsonObject {
  const {members, rest} = shapeOf(schema);
  const values: JsonObject = rest ? {...given} : {};
  for (const [name, shape] of members!) {
    const refuse = (reason: unknown) => {
      const subject = `The argument "${name}" of ${functionName}`;
      throw new Error(`${subject} is not valid. ${messageOfError(reason)}`);
    };
    const value = convert(shape, given[name], {refuse});
    // A plain argument whose data has not arrived is empty, but that may not pass a rule.
    if (shape.required && shape.input && given[name] === undefined) refuse('It is missing.');
    if (shape.values && given[name] && value === undefined) refuse(`It must be ${shape.expected}.`);
    if (value !== undefined) values[name] = value;
  }
  checkWhole(schema, values);
  return values;
}

export function defineFunction<Schema extends $ZodObject = $ZodObject>(
  options: FunctionOptions<Schema>,
): FunctionDefinition {
  const {run, ...rest} = options;
  if (!isIdentifier(options.name)) {
    throw new TypeError(`"${options.name}" cannot be the name of a function.`);
  }
  const args = objectSchemaOf(options.args, `The args of ${options.name}`, (schema) =>
    Object.keys(schema['properties'] ?? {}).length
      ? valueFromJsonSchema(schema)
      : fromJsonSchema(schema),
  );
  if (!run) return {...rest, args};
  return {
    ...rest,
    args,
    run: (given, {locale}) =>
      run(parseArguments(args, toWire(given), options.name) as output<Schema>, {locale}),
  };
}
