// What the definitions of the basic components have in common.
import * as z from 'zod/mini';
import type {ComponentType} from '../../catalog/catalog.js';
import {children, oneOf} from '../../catalog/roles.js';
import type {Traits} from '../../catalog/traits.js';

interface Classes {
  [key: string]: string | Classes;
}

/** How themes see a basic component. */
export interface Themed {
  /** Its entry in the default theme's class map. */
  classes: Classes;
  /** The key that a theme's `additionalStyles` go to, if not `all`. */
  mainPiece?: string;
  /** What themes for v0.8 call it. */
  formerName?: string;
}

export const basicComponent = <Schema extends z.core.$ZodObject>(
  definition: Themed &
    Pick<ComponentType, 'name' | 'adapt'> & {props: Schema; traits?: Traits<z.output<Schema>>},
): ComponentType & Themed => ({...definition, builtIn: 'basic'}) as ComponentType & Themed;

/** The class `a2ui-<name>`, and `a2ui-<variant>` for each variant. */
export const classesOf = (name: string, variants = ''): Classes => ({
  all: `a2ui-${name}`,
  ...Object.fromEntries(
    variants.match(/\w+/g)?.map((variant) => [variant, `a2ui-${variant}`]) ?? [],
  ),
});

export const fieldClasses = (element: string): Classes => ({
  all: 'a2ui-field',
  label: 'a2ui-label',
  element: `a2ui-${element}`,
  messages: 'a2ui-messages',
});

export const align = oneOf('stretch', 'start', 'center', 'end');

/** Of a Row or a Column. */
export const lineProps = z.object({
  children: children(),
  justify: oneOf('start', 'center', 'end', 'spaceBetween', 'spaceAround', 'spaceEvenly', 'stretch'),
  align,
});
