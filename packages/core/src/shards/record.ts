import path from 'node:path';
import * as z from 'zod';
import type { JSONObject } from '../json.js';
import { hintsOf } from '../options/hints.js';
import { relativePath } from '../paths.js';
import type { FileCommand } from '../plugin.js';

export const SHARD_VERSION = 1;

/** A report's `shard`: all that is needed to finish the whole batch as if one machine had run it. */
export const shardRecord = z.object({
  version: z.literal(SHARD_VERSION),
  index: z.int().min(1),
  count: z.int().min(1),
  /** Digests of the whole batch's paths, and of its options. */
  batch: z.string(),
  settings: z.string(),
  /** The number of files in the whole batch. */
  total: z.int().min(0),
  /** For each of the report's files, its index in the whole. */
  places: z.array(z.int().min(0)),
  /** Absent when `finish` cannot run again, as when it has saved a file. Values are tagged by `toTagged`. */
  resume: z
    .object({
      options: z.record(z.string(), z.unknown()),
      configFolder: z.string(),
      write: z.boolean(),
      /** For each file: what `run` shared, the earlier value of each key that `finish` changed, and those it added. */
      entries: z.array(
        z.object({
          shared: z.unknown().optional(),
          changed: z.record(z.string(), z.unknown()).optional(),
          added: z.array(z.string()).optional(),
        }),
      ),
    })
    .optional(),
});

export type ShardRecord = z.output<typeof shardRecord>;

/** A config makes paths absolute, and the machines of a matrix may have the project in different places. */
export function withRelativePaths(command: FileCommand, options: JSONObject, cwd: string): JSONObject {
  const entries = Object.entries(options).map(([key, value]) =>
    hintsOf(command.options.shape[key]).file && typeof value === 'string'
      ? [key, relativePath(cwd, path.resolve(cwd, value))]
      : [key, value],
  );
  return Object.fromEntries(entries);
}
