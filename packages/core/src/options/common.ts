import * as z from 'zod';
import { hinted } from './hints.js';

/** The options of every per-file command. */
export const commonOptions = z.object({
  write: z.boolean().default(false).describe('Write the outputs; without it they are only measured'),
  force: z.boolean().default(false).describe('Replace existing outputs (never an input)'),
  outputDir: z.string().min(1).optional().describe("Write under this folder, with the inputs' subfolders"),
  format: z.enum(['glb', 'gltf']).default('glb').describe('Output format; as glb, a .vrm stays .vrm'),
  keep: z.array(z.string()).default([]).describe('Leave nodes and meshes with matching names as they are'),
  exclude: z.array(z.string().min(1)).default([]).describe('Pass over matching paths'),
  maxFiles: z.int().min(1).optional().describe('Process at most this many files, and report the rest as skipped'),
  jobs: z.int().min(1).optional().describe('Files to process at once (default: by cores and memory)'),
  timeout: z
    .number()
    .positive()
    .max(1e6)
    .optional()
    .describe('Seconds that a worker may spend on one file (default: 600)'),
});

function isShard(text: string): boolean {
  const [index, count] = text.split('/').map(Number);
  return /^\d{1,6}\/\d{1,6}$/.test(text) && index >= 1 && index <= count;
}

/** How a batch is carried out. No config sets these, and a command's own option of the same name comes first. */
export const runnerOptions = z.object({
  cache: hinted(z.boolean().optional().describe('Reuse the results of unchanged files'), { onByDefault: true }),
  shard: hinted(
    z
      .string()
      .refine(isShard, 'expected a part and the number of parts, from 1/n to n/n, such as 2/8')
      .optional()
      .describe('Process one part of the files, such as 2/8; "meshwright report" merges the reports'),
    { placeholder: 'i/n' },
  ),
  queue: hinted(z.string().min(1).optional().describe('Send the work to "meshwright worker" processes: redis://host'), {
    placeholder: 'url',
  }),
});

export type RunnerOptions = z.input<typeof runnerOptions>;

export type CommonOptions = z.input<typeof commonOptions>;

/** Only the person who runs a command decides these. */
export const FLAG_ONLY: readonly string[] = ['write', 'force'];

/** The common options that can differ from file to file. */
export const PER_FILE: readonly string[] = ['format', 'keep'];
