import { type AuditSettings, auditOptions, PROFILE_NAMES } from '@meshwright/audit/gate';
import { geometryShape, textureShape } from '@meshwright/compress/internal';
import { z } from '@meshwright/core';
import { ENGINE_NAMES, hinted } from '@meshwright/core/internal';
import { DEFAULT_RATIO } from '@meshwright/lod/chain-parts';

const ofAudit = auditOptions.shape;

/** These mean what they mean to `audit`, and its config section sets them here too. */
export const budgetShape = {
  profile: hinted(
    z
      .enum(PROFILE_NAMES)
      .optional()
      .describe(`The set of budgets: ${PROFILE_NAMES.join(', ')} (default: desktop-web)`),
    { short: 'p', placeholder: 'name' },
  ),
  budgets: ofAudit.budgets,
  maxBytes: ofAudit.maxBytes,
  maxTriangles: ofAudit.maxTriangles,
  maxDrawCalls: ofAudit.maxDrawCalls,
  maxTextureSize: ofAudit.maxTextureSize,
  maxGpuBytes: ofAudit.maxGpuBytes,
  total: ofAudit.total,
  maxTotalBytes: ofAudit.maxTotalBytes,
  maxTotalTriangles: ofAudit.maxTotalTriangles,
  maxTotalDrawCalls: ofAudit.maxTotalDrawCalls,
  maxTotalGpuBytes: ofAudit.maxTotalGpuBytes,
  totals: ofAudit.totals,
  rules: ofAudit.rules,
  engine: hinted(
    z
      .enum(ENGINE_NAMES)
      .optional()
      .describe(`Use only what this engine loads: ${ENGINE_NAMES.join(', ')}`),
    { placeholder: 'name' },
  ),
};

export const optimizeOptions = z
  .object({
    ...budgetShape,
    maxVisualError: z
      .number()
      .nonnegative()
      .max(255)
      .optional()
      .describe('Write nothing whose rmse is higher. Without a profile or budget, find the smallest file within it'),
    cullHidden: z.boolean().default(false).describe('Remove the triangles that no outside view sees in any pose'),
    bakeNormals: z
      .boolean()
      .optional()
      .describe(
        'Bake the detail that simplifying takes into a normal map (default: where it helps; --no-bake-normals)',
      ),
    merge: z
      .enum(['auto', 'always', 'never'])
      .default('auto')
      .describe('When to merge and instance static meshes; auto is where a budget gains by it'),
    levels: z.int().min(1).max(16).optional().describe('Add a LOD chain of this many coarser levels, and its manifest'),
    ratio: z
      .number()
      .positive()
      .lt(1)
      .optional()
      .describe(`With --levels: each level's share of the triangles of the one before (default: ${DEFAULT_RATIO})`),
    effort: z.enum(['low', 'normal', 'high']).default('normal').describe('How hard to work on each simplification'),
    lockBorder: z.boolean().default(false).describe('Keep open borders in place, so that tiles still meet'),
    codec: z
      .enum(['meshopt', 'meshopt-khr', 'draco', 'quantize', 'none'])
      .optional()
      .describe('How to store geometry (default: meshopt, or Draco where the bytes are needed)'),
    textureFormat: textureShape.textureFormat,
    dropUnusedAttributes: geometryShape.dropUnusedAttributes,
    keepUnusedTexels: textureShape.keepUnusedTexels,
  })
  .refine(({ levels, ratio }) => levels !== undefined || ratio === undefined, {
    path: ['ratio'],
    message: 'is for the levels of a chain. Add --levels, or set a budget with --max-triangles.',
  });

export type Options = z.output<typeof optimizeOptions> & { keep: string[] };

const NO_BUDGETS = {
  bytes: Infinity,
  triangles: Infinity,
  drawCalls: Infinity,
  textureSize: Infinity,
  gpuBytes: Infinity,
};

/** An error limit with no budget asks for the smallest file. */
export const wantsSmallest = ({ maxVisualError, profile, budgets }: Omit<Options, 'keep'>): boolean =>
  maxVisualError !== undefined && !profile && Object.keys(budgets).length === 0;

export function auditSettingsOf(options: Omit<Options, 'keep'>): AuditSettings {
  const { profile, budgets, total, totals, rules, engine } = options;
  const own = { budgets: wantsSmallest(options) ? NO_BUDGETS : budgets, total, totals };
  return { ...auditOptions.parse({ profile, rules, engine }), ...own };
}
