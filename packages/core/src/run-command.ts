import type * as z from 'zod';
import { stemOf } from './batch/own-outputs.js';
import { batchReport, fileReport } from './batch/reports.js';
import { runBatch } from './batch/run-batch.js';
import { usageErrors } from './errors.js';
import { FROM_CODE } from './options/check.js';
import type { CommonOptions } from './options/common.js';
import { type OptionsResolver, resolveOptions } from './options/resolve.js';
import type { FileCommand } from './plugin.js';
import type { ResourceResolver } from './read/resources.js';
import type { Report } from './report.js';

/** Files, folders and globs, or the bytes of one model. */
export type Input = string | readonly string[] | Uint8Array | ArrayBuffer;

export interface RunOptions extends CommonOptions {
  /** Paths are relative to this folder. The default is the working directory. */
  cwd?: string;
  /** For bytes: the file name that the report and the outputs use. The default is `model.glb`. */
  name?: string;
  /** For bytes: supplies external buffers and images. */
  resolve?: ResourceResolver;
}

/**
 * Runs a per-file command from code. `pluginURL` is the module whose default export is the plugin that holds the
 * command; workers import it. Wrong options reject; a bad model is an entry of the report.
 */
export async function runCommand<Schema extends z.ZodObject, Fields extends object>(
  command: FileCommand<Schema, Fields>,
  pluginURL: string,
  input: Input,
  options?: z.input<Schema> & RunOptions,
): Promise<Report<Fields>> {
  const { cwd = process.cwd(), name, resolve, ...given }: RunOptions = options ?? {};
  const optionsFor = resolveOptions(command, given, FROM_CODE);
  if (input instanceof Uint8Array || input instanceof ArrayBuffer) {
    const bytes = input instanceof Uint8Array ? input : new Uint8Array(input);
    return runOnBytes(command, bytes, name ?? 'model.glb', resolve, optionsFor) as Promise<Report<Fields>>;
  }
  const paths: unknown[] = [input].flat();
  if (!paths.every((path) => typeof path === 'string'))
    throw usageErrors.usage('The input must be a path, a list of paths, or bytes.');
  if (name || resolve)
    throw usageErrors.usage('"name" and "resolve" are for bytes. Pass the bytes, or leave them out.');
  return runBatch({ command, pluginURL, paths, cwd, optionsFor }) as Promise<Report<Fields>>;
}

async function runOnBytes(
  command: FileCommand,
  bytes: Uint8Array,
  name: string,
  resolve: ResourceResolver | undefined,
  optionsFor: OptionsResolver,
): Promise<Report> {
  const started = performance.now();
  const { own, common } = optionsFor();
  if (common.write) throw usageErrors.usage('"write" needs paths. For bytes, save "outputs[].data" yourself.');
  const { runJob } = await import('./batch/run-job.js');
  const job = {
    file: name,
    name,
    stem: stemOf(name),
    options: own,
    keep: common.keep,
    format: common.format,
    wantsData: true,
  };
  const result = await runJob(command, job, { bytes, resolve });
  const outputs = result.outputs.map(({ fileName, ...output }) => ({
    path: fileName,
    written: false,
    bytes: output.metrics.bytes,
    ...output,
  }));
  return batchReport(command.name, [fileReport(name, result, outputs)], 0, started);
}
