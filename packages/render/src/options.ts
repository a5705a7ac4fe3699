import { z } from '@meshwright/core';

export const DEFAULT_SIZE = 512;
export const DEFAULT_VIEWS = 6;

export const maxVisualError = z.number().nonnegative().max(255).optional();

/** What `withVisualCheck` adds to a command. */
export const visualOptions = z.object({
  verify: z.boolean().default(true).describe('Draw each output, and score how far it looks from the input'),
  maxVisualError: maxVisualError.describe(
    'Withhold an output whose rmse is higher; under 2 is hard to see, over 10 is plain',
  ),
});

export type VisualOptions = z.input<typeof visualOptions>;
