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

export type CommonProps = z.output<typeof commonProps>;
