import * as z from 'zod/mini';
import type {$ZodObject, $ZodType, output} from 'zod/v4/core';
import {defineFunction} from '../authoring/function.js';
import {objectSchemaOf} from '../authoring/object-schema.js';
import type {FunctionDefinition} from '../catalog/catalog.js';
import type {JsonObject} from '../common/json.js';
import {strictly} from './arguments.js';
import {callMutation} from './call-mutation.js';
import {callQuery} from './call-query.js';
import {readArgsSchema, readResultSchema} from './read-schema.js';
import type {Source} from './source.js';

interface Options<Args extends $ZodObject> {
  name: string;
  /** Tells the model what it is for. */
  description?: string;
  /** A zod object, or the JSON Schema of one. */
  args?: Args | {type: 'object'; [keyword: string]: unknown};
  /** The shape of its result, as a zod schema or a JSON Schema. The model is told of it. */
  returns?: $ZodType | JsonObject;
}

export interface QueryOptions<Args extends $ZodObject> extends Options<Args> {
  /** Gives JSON, or a promise of it. Without it, calls go to the agent. */
  run?(args: output<Args>, context: {signal: AbortSignal; locale: string | undefined}): unknown;
  /** It runs again this often, while it is on screen. */
  refreshMs?: number;
  /** Its key in the `QueryClient`. By default that is `[name, args]`. */
  queryKey?(args: output<Args>): readonly unknown[];
}

export interface MutationQuestion {
  title: string;
  message?: string;
  variant?: 'default' | 'danger';
  confirmLabel?: string;
  cancelLabel?: string;
}

type Question = string | MutationQuestion;

export interface MutationOptions<Args extends $ZodObject> extends Options<Args> {
  /** Gives JSON, or a promise of it. Without it, calls go to the agent. */
  run?(args: output<Args>, context: {locale: string | undefined}): unknown;
  /** The names of the queries that run again after it. By default, all do. */
  invalidates?: string[];
  /** Asked before each run, whatever the model wrote. */
  confirm?: Question | ((args: output<Args>) => Question);
}

const JSON_TYPES = /^(string|number|boolean|array|object)$/;

function define(
  kind: 'query' | 'mutation',
  options: QueryOptions<$ZodObject> & MutationOptions<$ZodObject>,
): FunctionDefinition {
  const {name, description, returns: given} = options;
  const args = objectSchemaOf(options.args ?? z.object({}), `The args of ${name}`, readArgsSchema);
  const read = defineFunction({name, args, run: (parsed) => parsed}).run as Source['parse'];
  const parse = strictly(args, (values) => read(values, {}));
  const returns = given && (('_zod' in given ? given : readResultSchema(given)) as $ZodType);
  const source: Source = {...options, kind, args, returns, parse};
  const call = kind === 'query' ? callQuery : callMutation;
  return {
    name,
    description,
    args,
    kind,
    returns,
    returnType: JSON_TYPES.exec(returns?._zod.def.type ?? '')?.[0] ?? 'any',
    // Its presence tells that the arguments stay on the page.
    ...(options.run && {
      run() {
        throw new Error(`Only a surface can call the ${kind} ${name}.`);
      },
    }),
    data: {call: call.bind(undefined, source), source},
  };
}

/** A function that reads the host's data. A surface uses it as a formula, and the model never sees its result. */
export const defineQuery = <Args extends $ZodObject = $ZodObject>(options: QueryOptions<Args>) =>
  define('query', options as QueryOptions<$ZodObject>);

/** A function that changes the host's data. It runs only as a step of a pressed control's action. */
export const defineMutation = <Args extends $ZodObject = $ZodObject>(
  options: MutationOptions<Args>,
) => define('mutation', options as MutationOptions<$ZodObject>);
