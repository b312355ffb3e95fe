import type {$ZodObject} from 'zod/v4/core';
import type {Implementation} from '../../../elements/custom/implementation.js';
import common from './common.css?inline';

type Rendered<Schema extends $ZodObject> = Extract<Implementation<Schema>, {render: unknown}>;

/** Adds the styles that all extended components share, in the layer that lets a theme's classes win. */
export const implement = <Schema extends $ZodObject>({
  styles = '',
  ...rest
}: Rendered<Schema>): Rendered<Schema> => ({
  ...rest,
  styles: `@layer components{${common}${styles}}`,
});
