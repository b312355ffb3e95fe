// What a function of the formula language is made of.
import * as z from 'zod/mini';
import type {Path} from '../../common/json.js';
import type {Call} from '../definition.js';
import type {Compiled, Frame} from './run.js';

/** Goes through a list, and tells the argument's value for each item. With no argument, that is the item. It stops at `true`. */
export type EachItem = (
  list: unknown[],
  frame: Frame,
  visit: (value: unknown, index: number) => boolean | void,
) => void;

/** The arguments of one call, as functions that work them out. */
export interface Arguments {
  readonly call: Call;
  has(name: string): boolean;
  /** One that is not given has no value. */
  value(name: string): Compiled;
  /** The same as text for the screen, where a figure with no value is a dash. */
  text(name: string): (frame: Frame) => string;
  each(name: string): EachItem;
  /** Where its value is in the data, if it is a part of it. */
  path(name: string): (frame: Frame) => Path | undefined;
  isText(name: string): boolean;
  /** Whether it reads the item that the call is worked out for. */
  readsItem(name: string): boolean;
}

export interface Builder {
  /** Its parameters in order. `?` marks what is optional, and `*` what is worked out for each item. */
  parameters: string;
  returns: 'number' | 'string' | 'boolean' | 'array' | 'any' | 'void' | 'validationResult';
  description: string;
  /** It changes something, so it runs only as a step of an action. */
  isStep?: boolean;
  /** Left out for what the compiler itself deals with. */
  build?(args: Arguments): Compiled;
  /** For a parameter that does not take just any value. */
  schemas?: Record<string, z.ZodMiniType | z.core.$ZodType>;
}

export type Builders = Record<string, Builder>;

export const parametersOf = ({parameters}: Builder) =>
  [...parameters.matchAll(/(\w+)(\*?)(\??)/g)].map(([, name, star, mark]) => ({
    name: name!,
    isPerItem: !!star,
    isOptional: !!mark,
  }));

export const schemaOf = (builder: Builder) =>
  z.object(
    Object.fromEntries(
      parametersOf(builder).map(({name, isOptional}) => {
        const schema = builder.schemas?.[name] ?? z.unknown();
        return [name, isOptional ? z.optional(schema) : schema];
      }),
    ),
  );
