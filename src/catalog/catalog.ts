import type {$ZodObject} from 'zod/v4/core';
import type {JsonObject} from '../common/json.js';

export interface ComponentType<Props extends $ZodObject = $ZodObject> {
  name: string;
  /** Describes the properties as the element gets them, with bindings resolved. */
  props: Props;
  /** Renders only part of a long list, so not every item counts against the element limit. */
  windowed?: boolean;
}

export interface FunctionContext {
  locale: string | undefined;
  /** The position in the innermost template. */
  index: number | undefined;
  openUrl(url: string): void;
}

export interface FunctionType {
  args: $ZodObject;
  /** Arguments come as they are bound, and undefined where data has not arrived. */
  run(args: JsonObject, context: FunctionContext): unknown;
  /** Runs only as the action of a user's gesture. */
  needsGesture?: boolean;
  /** The argument whose `${…}` blocks are filled in before the call. */
  interpolates?: string;
}

export type Functions = ReadonlyMap<string, FunctionType>;

export interface Catalog {
  components: ReadonlyMap<string, ComponentType>;
  functions: Functions;
}
