import { z } from '@meshwright/core';

export const lodOptions = z.object({
  target: z
    .number('expected a share above 0 and up to 1, such as 0.3 for 30%')
    .positive()
    .max(1)
    .optional()
    .describe('Share of the drawn triangles to keep, such as 0.3'),
  triangles: z.int().positive().optional().describe('Number of drawn triangles to keep'),
  levels: z
    .int()
    .min(1)
    .max(16)
    .default(3)
    .describe('Without a target or count: the levels to make, besides the original'),
  ratio: z.number().positive().lt(1).default(0.5).describe("Each level's share of the triangles of the one before"),
  error: z.number().nonnegative().max(1).optional().describe("Largest geometric error, as a share of the scene's size"),
  minTriangles: z.int().nonnegative().default(8).describe('Leave primitives with fewer triangles alone'),
  lockBorder: z.boolean().default(false).describe('Keep open borders in place, so that tiles still meet'),
});

export const EXCLUSIVE_OPTIONS = [['target'], ['triangles'], ['levels', 'ratio']];

export type LODOptions = z.input<typeof lodOptions>;
