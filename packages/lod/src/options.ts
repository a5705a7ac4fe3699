import { z } from '@meshwright/core';

export const DEFAULT_LEVELS = 3;
export const DEFAULT_RATIO = 0.5;

export const lodOptions = z
  .object({
    target: z
      .number('expected a share above 0 and up to 1, such as 0.3 for 30%')
      .positive()
      .max(1)
      .optional()
      .describe('Share of the drawn triangles to keep, such as 0.3'),
    triangles: z.int().positive().optional().describe('Number of drawn triangles to keep'),
    // These two have no default here, since giving one of them is what asks for a chain under --max-visual-error.
    levels: z
      .int()
      .min(1)
      .max(16)
      .optional()
      .describe(`Without a target or count: the levels to make, besides the original (default: ${DEFAULT_LEVELS})`),
    ratio: z
      .number()
      .positive()
      .lt(1)
      .optional()
      .describe(`Each level's share of the triangles of the one before (default: ${DEFAULT_RATIO})`),
    pixelError: z
      .number()
      .positive()
      .default(1)
      .describe("In a chain: the pixels that a level's error may span where the level takes over"),
    pack: z.boolean().default(false).describe('Write the chain as one file, name_lods.glb, with MSFT_lod'),
    scaleTextures: z.boolean().default(false).describe("Shrink each level's textures to what it can show"),
    bakeNormals: z.boolean().default(false).describe("Bake the original's surface detail into a normal map"),
    bakeSize: z
      .int()
      .min(16)
      .max(8192)
      .optional()
      .describe(
        'With --bake-normals: the side of the largest map, from 16 to 8192 pixels (default: chosen from the model)',
      ),
    effort: z
      .enum(['low', 'normal', 'high'])
      .default('normal')
      .describe('low makes one pass; normal and high draw the result, and move triangles to where they show'),
    error: z
      .number()
      .nonnegative()
      .max(1)
      .optional()
      .describe("Largest geometric error, as a share of the scene's longest side"),
    minTriangles: z.int().nonnegative().default(8).describe('Leave primitives with fewer triangles alone'),
    lockBorder: z
      .boolean()
      .default(false)
      .describe('Keep open borders in place, so that tiles in different files still meet'),
    maxVisualError: z
      .number()
      .nonnegative()
      .max(255)
      .optional()
      .describe(
        'Withhold an output whose rmse is higher. With no target or chain, find the fewest triangles that pass',
      ),
  })
  .refine(({ pack, scaleTextures }) => !(pack && scaleTextures), {
    path: ['pack'],
    message: 'stores each texture once, while --scale-textures needs one for each level. Leave one of the two out.',
  })
  .refine(({ bakeNormals, bakeSize }) => bakeNormals || bakeSize === undefined, {
    path: ['bakeSize'],
    message: 'is the size of the map that --bake-normals makes. Add that, or leave this out.',
  });

export const EXCLUSIVE_OPTIONS = [['target'], ['triangles'], ['levels', 'ratio', 'pack', 'scaleTextures']];

export type LODOptions = z.input<typeof lodOptions> & {
  /** False skips the drawing and scoring of the outputs. */
  verify?: boolean;
};

/** As a run gets them. */
export type LODSettings = z.output<typeof lodOptions> & { keep: string[]; verify?: boolean };
