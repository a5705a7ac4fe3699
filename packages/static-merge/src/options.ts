import { z } from '@meshwright/core';
import { ENGINE_NAMES } from '@meshwright/core/internal';

const shared = {
  cellSize: z
    .number()
    .positive()
    .optional()
    .describe(
      'Join only parts whose centres lie in one cell of a grid of this size, so that frustum culling still works',
    ),
  minMeshesPerGroup: z.int().min(2).default(2).describe('Leave smaller groups as they are'),
  mergeExtras: z
    .boolean()
    .default(false)
    .describe('Also take the meshes of nodes with extras, and record their extras for picking'),
  engine: z.enum(ENGINE_NAMES).optional().describe('Use only what this engine loads'),
};

const reporting = {
  maxGroups: z.int().nonnegative().default(20).describe('Groups in the printed table'),
  maxEntriesPerGroup: z.int().nonnegative().default(8).describe('Members of each group in the printed table'),
  failOn: z
    .enum(['error', 'warn', 'info', 'never'])
    .default('never')
    .describe('Exit 1 from this severity: info, warn and error mean 5%, 20% and 50% of calls to save'),
};

export const mergeShape = {
  instancing: z
    .boolean()
    .default(true)
    .describe('Draw repeated meshes with EXT_mesh_gpu_instancing. Without it they merge, however much the file grows'),
  palette: z.boolean().default(true).describe('Fold materials that differ only in factors into a palette texture'),
  atlas: z.boolean().default(true).describe('Pack textured materials into atlases'),
  maxAtlasSize: z.int().min(64).max(16_383).default(4096).describe('Longest side of an atlas, in pixels'),
  maxMergedVertices: z
    .int()
    .nonnegative()
    .default(65_535)
    .describe('Larger groups split by place, to keep 16-bit indices; 0 is no limit'),
  maxGrowth: z
    .number()
    .nonnegative()
    .default(0.25)
    .describe('The share by which a file may grow to save calls. Any file may reach 8 KiB'),
  ...shared,
};

export const instanceShape = shared;

export const staticOptions = z.object({ ...mergeShape, ...reporting });
export const instancingOptions = z.object({ ...instanceShape, ...reporting });

export type ReportingOptions = z.output<z.ZodObject<typeof reporting>>;
export type MergeOptions = z.input<z.ZodObject<typeof mergeShape>>;
export type InstanceOptions = z.input<z.ZodObject<typeof instanceShape>>;
