import { auditOptions } from '@meshwright/audit/internal';
import { z } from '@meshwright/core';
import { countAmount, hinted } from '@meshwright/core/internal';

type Amount = z.ZodType<number, number | string>;

const EXPECTED_TIME = 'expected a time such as 16, 16ms or 1.5s, or "off"';

function milliseconds(given: number | string): number {
  if (given === 'off') return Infinity;
  const [, digits, unit] = /^(\d*\.?\d+) ?(ms|s)?$/i.exec(String(given).trim()) ?? [];
  return Number(digits) * (unit?.toLowerCase() === 's' ? 1000 : 1);
}

const timeAmount = (): Amount =>
  z
    .union([z.number(), z.string()], EXPECTED_TIME)
    .transform(milliseconds)
    .refine((value) => value >= 0, EXPECTED_TIME);

const budgetFlag = (amount: Amount, placeholder: string, member: string, help: string): z.ZodOptional<Amount> =>
  hinted(amount.optional().describe(help), { placeholder, standsFor: ['budgets', member] });

const audit = auditOptions.shape;

export const profileOptions = z.object({
  profile: audit.profile,
  budgets: hinted(
    audit.budgets
      .unwrap()
      .extend({
        loadMs: timeAmount().optional().describe('Fetching, parsing and decoding, such as "500ms"'),
        firstFrameMs: timeAmount().optional().describe('From the request until the first frame is drawn'),
        frameMs: timeAmount().optional().describe('The median frame'),
        programs: countAmount().optional().describe('Shader programs'),
      })
      .default({})
      .describe("Budgets for each file, in place of the profile's"),
    { merges: true },
  ),
  maxLoadTime: budgetFlag(
    timeAmount(),
    'time',
    'loadMs',
    'Budget for loading, in milliseconds or such as 500ms, 2s or off',
  ),
  maxFirstFrameTime: budgetFlag(timeAmount(), 'time', 'firstFrameMs', 'Budget for the time to the first frame'),
  maxFrameTime: budgetFlag(timeAmount(), 'time', 'frameMs', 'Budget for the median frame, such as 16ms'),
  maxPrograms: budgetFlag(countAmount(), 'count', 'programs', 'Budget for shader programs'),
  maxBytes: audit.maxBytes,
  maxTriangles: audit.maxTriangles,
  maxDrawCalls: audit.maxDrawCalls,
  maxTextureSize: audit.maxTextureSize,
  maxGpuBytes: audit.maxGpuBytes,
  total: audit.total,
  maxTotalBytes: audit.maxTotalBytes,
  maxTotalTriangles: audit.maxTotalTriangles,
  maxTotalDrawCalls: audit.maxTotalDrawCalls,
  maxTotalGpuBytes: audit.maxTotalGpuBytes,
  totals: audit.totals,
  failOn: audit.failOn,
  frames: z
    .int()
    .min(1)
    .max(10_000)
    .optional()
    .describe('Frames to time (default: 60, or as many as fit in 3 s, and at least 5)'),
  viewport: hinted(
    z
      .string()
      .regex(/^[1-9]\d{0,3}x[1-9]\d{0,3}$/, 'expected a size such as 1920x1080')
      .default('1280x720')
      .describe("The canvas's size in pixels"),
    { placeholder: 'WxH' },
  ),
  software: z.boolean().default(false).describe('Draw on the CPU, even where there is a GPU'),
  browser: hinted(
    z
      .string()
      .min(1)
      .optional()
      .describe(
        'The Chromium, Chrome or Edge to run (default: $CHROMIUM, then an installed one, then that of Playwright)',
      ),
    { placeholder: 'file', scope: 'flag' },
  ),
});

export type ProfileOptions = z.input<typeof profileOptions>;
export type ProfileSettings = z.output<typeof profileOptions>;
