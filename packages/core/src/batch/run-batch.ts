import path from 'node:path';
import { fileErrors, usageErrors } from '../errors.js';
import type { OptionsResolver } from '../options/resolve.js';
import { relativePath } from '../paths.js';
import type { FileCommand } from '../plugin.js';
import type { FileReport, Report } from '../report.js';
import { findInputs } from './inputs.js';
import { describeError, failedJob, type JobResult } from './job.js';
import { planDestinations } from './output-names.js';
import { runPool, type Task } from './pool.js';
import { batchReport, fileReport, skippedReport } from './reports.js';
import { weigh } from './resource-files.js';
import { OutputWriter } from './write-files.js';

export interface Batch {
  command: FileCommand;
  /** The module that workers import the command from. */
  pluginURL: string;
  paths: readonly string[];
  cwd: string;
  optionsFor: OptionsResolver;
  /** Output suffixes of other commands, which a scan skips too. */
  otherSuffixes?: readonly string[];
  onProgress?(done: number, total: number): void;
}

/** Up to this size, a lone file costs less than starting a worker would make it. */
const SMALL_FILE_BYTES = 4 * 2 ** 20;

export async function runBatch({
  command,
  pluginURL,
  paths,
  cwd,
  optionsFor,
  otherSuffixes = [],
  onProgress,
}: Batch): Promise<Report> {
  if (paths.includes('')) throw usageErrors.usage('A path is empty. Give a file, folder or glob; "." is this folder.');
  const started = performance.now();
  const { write, force, exclude, maxFiles = Infinity, jobs, timeout, ...common } = optionsFor().common;
  const outputDir = common.outputDir && path.resolve(cwd, common.outputDir);
  const suffixes = [...(command.suffixes ?? []), ...otherSuffixes];
  const inputs = await findInputs(paths, { cwd, exclude, outputDir, suffixes });
  if (inputs.files.length === 0) throw usageErrors.noModels(paths, inputs.ownOutputsIgnored);

  const destinations = planDestinations(inputs, outputDir);
  const writer = write ? new OutputWriter(inputs.files, cwd, force) : undefined;
  const reports = inputs.files.map((file) => skippedReport(relativePath(cwd, file), maxFiles));
  let finished = 0;
  const tasks = inputs.files.slice(0, maxFiles).map((file, index): Task => {
    const {
      own,
      common: { keep, format },
    } = optionsFor(file);
    const [name, { folder, stem }] = [reports[index].file, destinations[index]];
    return {
      pluginURL,
      command: command.name,
      job: { file, name, stem, options: own, keep, format, wantsData: write },
      weight: weigh(file),
      done(result) {
        reports[index] = deliver(name, result, folder, cwd, writer);
        onProgress?.(++finished, tasks.length);
      },
    };
  });

  onProgress?.(0, tasks.length);
  const [first] = tasks;
  if (tasks.length === 1 && first.weight <= SMALL_FILE_BYTES && timeout === undefined) {
    const { runJob } = await import('./run-job.js');
    first.done(await runJob(command, first.job));
  } else {
    await runPool(tasks, jobs, timeout);
  }
  const missing = inputs.unmatched.map((given) => fileReport(given, failedJob(fileErrors.notFound(), given, 0), []));
  return batchReport(command.name, [...reports, ...missing], inputs.ownOutputsIgnored, started);
}

/** Writes one file's outputs, if there is a writer, and reports on it. */
function deliver(
  name: string,
  result: JobResult,
  folder: string,
  cwd: string,
  writer: OutputWriter | undefined,
): FileReport {
  let written = false;
  try {
    // Resources come first, so that a model never appears before what it needs.
    const files = result.outputs.flatMap(({ fileName, data, resources }) =>
      Object.entries({ ...resources, [fileName]: data as Uint8Array }),
    );
    writer?.write(new Map(files.map(([fileName, data]) => [path.join(folder, fileName), data])));
    written = writer !== undefined;
  } catch (error) {
    result.error = describeError(error, name);
  }
  const outputs = result.outputs.map(({ fileName, metrics }) => ({
    path: relativePath(cwd, path.join(folder, fileName)),
    written,
    bytes: metrics.bytes,
    metrics,
  }));
  return fileReport(name, result, outputs);
}
