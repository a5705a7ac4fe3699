import { z } from '@meshwright/core';
import { byteAmount, countAmount, ENGINE_NAMES, hinted, pixelAmount, shareAmount } from '@meshwright/core/internal';
import { detailsOption, profileOption } from '../analyze/command.js';
import { allRules } from './levels.js';

const LEVELS = ['off', 'info', 'warn', 'error'] as const;

const summedBudgets = {
  bytes: byteAmount().optional().describe('The file with its resources, such as "2MB"'),
  triangles: countAmount().optional().describe('Drawn triangles, such as "50k"'),
  drawCalls: countAmount().optional().describe('Draw calls of one frame'),
  gpuBytes: byteAmount().optional().describe('Textures and geometry on the GPU'),
};

const shorthand = (
  amount: z.ZodType<number, number | string>,
  placeholder: string,
  help: string,
  option: string,
  member: string,
) =>
  hinted(amount.optional().describe(help), {
    placeholder,
    standsFor: [option, member],
    scope: option === 'total' ? 'batch' : undefined,
  });

export const auditOptions = z.object({
  profile: profileOption('The set of budgets'),
  budgets: hinted(
    z
      .strictObject({
        ...summedBudgets,
        textureSize: pixelAmount().optional().describe('The longer side of a texture'),
      })
      .default({})
      .describe("Budgets for each file, in place of the profile's"),
    { merges: true },
  ),
  maxBytes: shorthand(byteAmount(), 'size', 'Budget for a file with its resources, such as 2MB', 'budgets', 'bytes'),
  maxTriangles: shorthand(countAmount(), 'count', 'Budget for drawn triangles, such as 50k', 'budgets', 'triangles'),
  maxDrawCalls: shorthand(countAmount(), 'count', 'Budget for draw calls', 'budgets', 'drawCalls'),
  maxTextureSize: shorthand(pixelAmount(), 'px', 'Budget for the longer side of a texture', 'budgets', 'textureSize'),
  maxGpuBytes: shorthand(byteAmount(), 'size', 'Budget for GPU memory', 'budgets', 'gpuBytes'),
  total: hinted(z.strictObject(summedBudgets).default({}).describe('Budgets for all files together'), {
    merges: true,
    scope: 'batch',
  }),
  maxTotalBytes: shorthand(byteAmount(), 'size', 'Budget for the bytes of all files together', 'total', 'bytes'),
  maxTotalTriangles: shorthand(
    countAmount(),
    'count',
    'Budget for the drawn triangles of all files together',
    'total',
    'triangles',
  ),
  maxTotalDrawCalls: shorthand(
    countAmount(),
    'count',
    'Budget for the draw calls of all files together',
    'total',
    'drawCalls',
  ),
  maxTotalGpuBytes: shorthand(
    byteAmount(),
    'size',
    'Budget for the GPU memory of all files together',
    'total',
    'gpuBytes',
  ),
  totals: hinted(
    z
      .array(
        z.strictObject({
          files: z.union([z.string().min(1), z.array(z.string().min(1)).min(1)], 'expected a glob or a list of globs'),
          ...summedBudgets,
        }),
      )
      .default([])
      .describe('A list of total budgets, each for the files that match its glob'),
    { scope: 'batch' },
  ),
  rules: hinted(
    z.record(z.string(), z.enum(LEVELS)).default({}).describe('The level of each rule, by its id or as "area/*"'),
    { merges: true },
  ),
  rule: hinted(
    z
      .array(
        z
          .string()
          .regex(
            /^[^=]+=(off|info|warn|error)$/,
            'expected an id and off, info, warn or error, such as data/unused=off',
          ),
      )
      .default([])
      .describe('Set the level of a rule or of area/*: off, info, warn or error'),
    {
      placeholder: 'id=level',
      scope: 'flag',
      async suggest({ plugins }) {
        const ids = [...allRules(await plugins()).keys()];
        return ids.flatMap((id) => LEVELS.map((level) => `${id}=${level}`));
      },
    },
  ),
  failOn: z.enum(['error', 'warn', 'info', 'never']).default('error').describe('The lowest severity that exits 1'),
  engine: hinted(
    z
      .enum(ENGINE_NAMES)
      .optional()
      .describe(`Flag what this engine cannot load: ${ENGINE_NAMES.join(', ')}`),
    { placeholder: 'name' },
  ),
  validate: z.boolean().default(false).describe('Add the errors of the Khronos glTF Validator'),
  commerce: hinted(z.string().min(1).optional().describe('Run the checks of a Khronos glTF Asset Auditor profile'), {
    file: 'read',
  }),
  baseline: hinted(
    z.string().min(1).optional().describe('Fail only on findings that this file lacks, or that have grown'),
    { file: 'write', scope: 'batch' },
  ),
  updateBaseline: hinted(
    z.boolean().default(false).describe('Accept the current findings, and save them as the baseline'),
    { scope: 'flag' },
  ),
  tolerance: hinted(
    shareAmount().default(0.01).describe('How far a finding may grow past the baseline, such as 5% (default: 1%)'),
    { placeholder: 'share', scope: 'batch' },
  ),
  details: detailsOption,
});

export type AuditOptions = z.input<typeof auditOptions>;
export type AuditSettings = z.output<typeof auditOptions>;
