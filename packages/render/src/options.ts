import { z } from '@meshwright/core';
import { hinted } from '@meshwright/core/internal';

export const DEFAULT_SIZE = 512;
export const DEFAULT_VIEWS = 6;

export const [MIN_SIZE, MAX_SIZE] = [16, 2048];

const size = z.int().min(MIN_SIZE).max(MAX_SIZE).default(DEFAULT_SIZE);
const maxVisualError = z.number().nonnegative().max(255).optional();

const sheet = (description: string) =>
  hinted(
    z
      .string()
      .regex(/\.png$/i, 'expected a path that ends in .png')
      .optional()
      .describe(description),
    {
      file: 'write',
      scope: 'batch',
    },
  );

/** What `withVisualCheck` adds to a command. */
export const visualOptions = z.object({
  verify: z.boolean().default(true).describe('Draw each output, and score how far it looks from the input'),
  maxVisualError: maxVisualError.describe(
    'Withhold an output whose rmse is higher; under 2 is hard to see, over 10 is plain',
  ),
});

export const compareOptions = z.object({
  size: size.describe('Side of each view in pixels'),
  views: z.int().min(1).max(64).default(DEFAULT_VIEWS).describe('Views around the model; every second one is posed'),
  closeUps: z.boolean().default(true).describe('Also score views inside rooms and of the parts that changed most'),
  maxVisualError: maxVisualError.describe('Fail a pair whose rmse is higher, and a model that the second folder lacks'),
  sheet: sheet('Save before, after and a heat map of the difference as this PNG'),
});

export const snapshotOptions = z.object({
  size: size.describe('Side of each picture in pixels. Up to 1024, a pixel has 16 samples'),
  azimuth: z
    .number()
    .min(-360)
    .max(360)
    .default(30)
    .describe('Degrees that the camera turns to the right of the front'),
  elevation: z.number().min(-90).max(90).default(20).describe('Degrees that the camera rises above the horizon'),
  background: hinted(
    z
      .string()
      .regex(
        /^(transparent|white|black|#?([\da-f]{3}){1,2})$/i,
        'expected transparent, white, black or a colour such as #f4f4f5',
      )
      .default('transparent')
      .meta({ examples: ['transparent', 'white', 'black'] })
      .describe('transparent, white, black or a colour such as #f4f4f5'),
    { placeholder: 'colour' },
  ),
  clip: hinted(z.string().optional().describe('Pose the model in the clip of this name (default: at rest)'), {
    placeholder: 'name',
  }),
  time: z.number().nonnegative().optional().describe('Seconds into the clip, or into the first one (default: halfway)'),
  sheet: sheet('Draw one contact sheet as this PNG, in place of a thumbnail for each model'),
});

export type CompareOptions = z.input<typeof compareOptions>;
export type SnapshotOptions = z.input<typeof snapshotOptions>;
export type VisualOptions = z.input<typeof visualOptions>;
