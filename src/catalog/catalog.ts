import type {$ZodObject, $ZodType} from 'zod/v4/core';
import type {JsonObject} from '../common/json.js';
import type {Traits} from './traits.js';
import type {formatNamed} from './value-format.js';

export interface ComponentType {
  name: string;
  description?: string;
  /** Describes the properties as the element gets them, with bindings resolved. */
  props: $ZodObject;
  traits?: Traits;
  /** Type names; the root's parent is `Surface`. */
  allowedParents?: string[];
  allowedChildren?: string[];
  /** The properties that have no position in Express, and are given as `name=value`. */
  byName?: string[];
  /** The name that agents write, where it stands for a variant of the basic component `name`. */
  alias?: string;
  /** Turns the properties as they were sent into those of `props`. */
  adapt?(props: JsonObject): JsonObject;
  /** @internal The catalog of ours that it comes from. */
  builtIn?: 'basic' | 'extended';
  /** @internal The key of the host's environment without which it does not work. */
  needs?: 'upload' | 'artifacts' | 'renderers';
  /** @internal Reads `format` for a basic element, whose own file lacks the formats. */
  formatNamed?: typeof formatNamed;
  /** How it is shown, unless by a basic element. Only the elements look inside. */
  implementation?: unknown;
}

export interface FunctionContext {
  locale: string | undefined;
  /** The position in the innermost template. */
  index: number | undefined;
  openUrl(url: string): void;
  /** @internal Tells of an argument that cannot be read, or with a warning, of a doubtful one. */
  refuse(error: unknown): void;
  /** @internal It runs for a user's click. */
  readonly isGesture: boolean;
  /** @internal Reactive. */
  readonly isSignedIn: boolean;
  /** @internal Shows the surface's failed checks, and gives whether there are none. */
  validateForm(): boolean;
}

/** What a function or an action gives when it was held back, so that its follow-up does not run. */
export const NOT_SENT = Symbol();

export type Callers = 'rendererOnly' | 'agentOnly' | 'rendererOrAgent';

export interface FunctionType {
  description?: string;
  /** Undefined for a function that only the agent knows. */
  args?: $ZodObject;
  returnType?: string;
  /** Set by `defineQuery` and `defineMutation`. */
  kind?: 'query' | 'mutation';
  /** The shape of the result of a query or a mutation. */
  returns?: $ZodType;
  /**
   * Arguments come as they are bound, and undefined where data has not arrived. It may give a
   * promise. Without it, the call goes to the agent.
   */
  run?(args: JsonObject, context: FunctionContext): unknown;
  allowedCallers?: Callers;
  /** Runs only as the action of a user's gesture. */
  requiresUserActivation?: boolean;
  /** The argument whose `${…}` blocks are filled in before the call. */
  interpolates?: string;
  /** @internal Where it takes a boolean, any value counts as true or false. */
  judgesTruth?: boolean;
  /** @internal It formats its `value`, so a figure with no value gives a dash. */
  formats?: boolean;
  /** @internal The same as `run` for `a` and `b`, which a formula calls for each item. */
  compares?(a: unknown, b: unknown): boolean;
  /** @internal The model's `FormulaEngine`, for a function that works out its own arguments. */
  engine?: unknown;
  /** @internal The model's `DataFunction`, for a query or a mutation. */
  data?: unknown;
}

export type FunctionDefinition = FunctionType & {name: string};

export type Functions = Pick<ReadonlyMap<string, FunctionType>, 'get' | 'keys'>;

/** What an agent may use. Make one with `defineCatalog`. */
export interface Catalog {
  id: string;
  description?: string;
  components: ReadonlyMap<string, ComponentType>;
  functions: ReadonlyMap<string, FunctionType>;
  /** It is or extends the basic catalog, and so stands in for it. */
  isBasic?: boolean;
  /** @internal The same for the extended catalog. */
  isExtended?: boolean;
  /** @internal One of its components has `allowedParents` or `allowedChildren`. */
  isConstrained?: boolean;
}
