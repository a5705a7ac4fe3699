import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync } from 'node:fs';
import path from 'node:path';
import { statOf } from '../batch/inputs.js';
import type { Job } from '../batch/job.js';
import type { Assignment, HeldModel } from '../batch/pool.js';
import { listResourceFiles } from '../batch/resource-files.js';
import type { Limits } from '../limits/limits.js';
import { isInside, realPath } from '../paths.js';
import { toTagged } from '../plain-data.js';
import { MAX_FILE_BYTES } from '../read/disk.js';
import { codeVersion } from './code-version.js';

const PIECE_BYTES = 2 ** 20;
let piece: Buffer | undefined;

/** The files that a job may read, whether they exist or not. */
export const filesOf = ({ file, reference, limits }: Pick<Job, 'file' | 'reference' | 'limits'>): string[] =>
  [file, ...(reference ? [reference.file] : [])].flatMap((model) => [
    model,
    ...new Set(listResourceFiles(model, limits)),
  ]);

/**
 * Stands for all that a job's result depends on: the bytes of the model and its resources, its name, the options and
 * the code. It holds no absolute path and no time, so a fresh checkout gives the same. `addOns` are the URLs of further
 * plugins that the job runs. Undefined when the options are no plain data, or a file cannot be read.
 */
export function contentKey(
  { pluginURL, command, job, held }: Assignment,
  addOns: readonly string[] = [],
  files: readonly string[] = held ? [] : filesOf(job),
): string | undefined {
  const { file, reference, wantsData, ...settings } = job;
  try {
    const folder = realPath(path.dirname(file));
    const contents = held
      ? digestsOf(held)
      : // What lies outside the model's folder is read under stricter rules.
        files.map((own) => [digestOfFile(own, job.limits), isInside(folder, realPath(own))]);
    const code = [pluginURL, ...addOns].map(codeVersion);
    return digestOf(JSON.stringify([code, command, toTagged(settings), reference?.name, contents]));
  } catch {
    return undefined;
  }
}

export const digestOf = (data: string | Uint8Array): string => createHash('sha256').update(data).digest('hex');

function digestsOf({
  bytes,
  referenceBytes = new Uint8Array(),
  resources,
  referenceResources,
  isUpload,
}: HeldModel): unknown[] {
  const named = [resources, referenceResources].map((own) => [...(own ?? [])].flat().map(digestOf));
  return [digestOf(bytes), digestOf(referenceBytes), named, isUpload];
}

function digestOfFile(file: string, { limitFileSize }: Limits): string {
  const stats = statOf(file);
  if (!stats?.isFile()) return stats ? 'no file' : 'missing';
  if (stats.size > Math.min(MAX_FILE_BYTES, limitFileSize)) throw new RangeError('It is too large to be read.');
  piece ??= Buffer.allocUnsafe(PIECE_BYTES);
  const hash = createHash('sha256');
  const descriptor = openSync(file, 'r');
  try {
    for (let left = stats.size, length = 1; left > 0 && length > 0; left -= length) {
      length = readSync(descriptor, piece);
      hash.update(piece.subarray(0, length));
    }
  } finally {
    closeSync(descriptor);
  }
  return hash.digest('hex');
}
