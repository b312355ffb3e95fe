import * as z from 'zod/mini';

/** Properties that any component may have. */
export const commonProps = z.object({
  weight: z.optional(z.number()),
  accessibility: z.optional(
    z.object({
      label: z.optional(z.string()),
      description: z.optional(z.string()),
      live: z.optional(z.enum(['off', 'polite', 'assertive'])),
      hidden: z.optional(z.boolean()),
    }),
  ),
});

/** In a catalog's JSON, the `$comment` that tells `visible` and `disabled` from a component's own properties of those names. */
export const COMMON_MARK = 'common';

export type CommonProps = z.output<typeof commonProps>;
