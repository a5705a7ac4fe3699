import { defineFileCommand, type Finding, MeshwrightError, z } from '@meshwright/core';
import { formatBytes, hinted } from '@meshwright/core/internal';
import { PROFILE_NAMES, PROFILES } from '../profiles.js';
import type { AnalysisFields, AnalysisMetrics } from './analysis.js';
import { analysisTables, costRow, formatSize } from './tables.js';

/** The common options that mean nothing to a command without outputs. */
export const OUTPUT_OPTIONS = ['write', 'outputDir', 'format', 'keep'];

export const profileOption = (help: string): z.ZodDefault<z.ZodEnum<{ [Name in keyof typeof PROFILES]: Name }>> =>
  hinted(
    z
      .enum(PROFILE_NAMES)
      .default('desktop-web')
      .describe(`${help}: ${PROFILE_NAMES.join(', ')}`),
    {
      short: 'p',
      placeholder: 'name',
    },
  );

export const detailsOption = z
  .boolean()
  .optional()
  .describe("Print each file's tables of bytes, draw calls and textures");

const analyzeOptions = z.object({
  profile: profileOption('The devices for which KTX2 memory is counted'),
  details: detailsOption,
});

export type AnalyzeOptions = z.input<typeof analyzeOptions>;

export const analyzeCommand = defineFileCommand<typeof analyzeOptions, AnalysisFields>({
  name: 'analyze',
  summary: 'Report what models cost: bytes, triangles, draw calls and GPU memory',
  examples: [
    'analyze ship.glb',
    'analyze ./models --reporter csv -o costs.csv',
    'analyze ./models -p mobile-web --json',
  ],
  options: analyzeOptions,
  ignores: OUTPUT_OPTIONS,
  light: true,

  async run(model, { profile }) {
    const { analyzeModel } = await import('./analysis.js');
    const { devices } = PROFILES[profile];
    const findings: Finding[] = [];
    const { metrics, fields } = await analyzeModel(model, devices).catch((error: unknown) => {
      if (!(error instanceof MeshwrightError)) throw error;
      const message = `The geometry cannot be read, so the size is the declared one and there is no texel density. ${error.message}`;
      findings.push({ rule: 'io/unreadable-geometry', severity: 'warn', message });
      return analyzeModel(model, devices, false);
    });
    return { findings, metrics, fields };
  },

  rows(file) {
    const { gzipBytes, size } = file.metrics as AnalysisMetrics;
    const { Model, Size, ...rest } = costRow(file);
    return [{ Model, Size, Gzip: formatBytes(gzipBytes), ...rest, Extent: formatSize(size) }];
  },

  details: (file, { details }, alone) => ((details ?? alone) ? analysisTables(file) : []),
});
