import path from 'node:path';
import { codeVersion } from '../cache/code-version.js';
import { contentKey } from '../cache/key.js';
import { fileErrors, usageErrors } from '../errors.js';
import type { OptionsResolver } from '../options/resolve.js';
import { relativePath } from '../paths.js';
import type { FileCommand } from '../plugin.js';
import type { FileReport, OutputReport, Report } from '../report.js';
import { batchContext, type Surroundings } from './context.js';
import { findInputs } from './inputs.js';
import { describeError, failedJob, type JobOutput, type JobResult } from './job.js';
import { planDestinations } from './output-names.js';
import { findPairs, type PairedInputs } from './pairs.js';
import { runPool, type Task } from './pool.js';
import { findQueue } from './queue.js';
import { batchReport, fileReport, loneReport, outputReport, skippedReport } from './reports.js';
import { weigh } from './resource-files.js';
import { OutputWriter } from './write-files.js';

export interface Batch extends Surroundings {
  command: FileCommand;
  /** The module that workers import the command from. */
  pluginURL: string;
  paths: readonly string[];
  optionsFor: OptionsResolver;
  /** Output suffixes of other commands, which a scan skips too. */
  otherSuffixes?: readonly string[];
  onProgress?(done: number, total: number): void;
  notify?(line: string): void;
}

/** Up to this size, a lone file costs less than starting a worker would make it. */
const SMALL_FILE_BYTES = 4 * 2 ** 20;
const LIGHT_FILE_BYTES = 64 * 2 ** 20;

export async function runBatch(batch: Batch): Promise<Report> {
  const { command, pluginURL, paths, cwd, optionsFor, otherSuffixes = [], onProgress } = batch;
  if (paths.includes('')) throw usageErrors.usage('A path is empty. Give a file, folder or glob; "." is this folder.');
  const started = performance.now();
  const { own: batchOptions, common } = optionsFor();
  const { write, force, exclude, maxFiles = Infinity, jobs, timeout, queue } = common;
  const outputDir = common.outputDir && path.resolve(cwd, common.outputDir);
  const scan = { cwd, exclude, outputDir, suffixes: [...(command.suffixes ?? []), ...otherSuffixes] };
  const inputs: PairedInputs = command.compares
    ? await findPairs(paths, scan)
    : { ...(await findInputs(paths, scan)), references: [], lone: [] };
  if (inputs.files.length + inputs.lone.length === 0) throw usageErrors.noModels(paths, inputs.ownOutputsIgnored);

  const destinations = planDestinations(inputs, outputDir);
  const allInputs = [...inputs.files, ...inputs.references, ...inputs.lone.map(({ file }) => file)];
  const writer = new OutputWriter(allInputs, cwd, force);
  const hooks = await command.begin?.(batchOptions, batchContext(batch, write, writer));
  const reports = inputs.files.map((file) => skippedReport(relativePath(cwd, file), maxFiles));
  const shared: unknown[] = [];
  let finished = 0;
  const tasks = inputs.files.slice(0, maxFiles).map((file, index): Task => {
    const { own: options, common } = optionsFor(file);
    hooks?.checkOptions?.(options);
    const [name, { folder, stem }, other] = [reports[index].file, destinations[index], inputs.references[index]];
    const reference = other === undefined ? undefined : { file: other, name: relativePath(cwd, other) };
    const { keep, format } = common;
    return {
      pluginURL,
      command: command.name,
      job: {
        file,
        name,
        stem,
        fromOutputs: relativePath(folder, file),
        reference,
        options,
        batchInput: hooks?.input,
        keep,
        format,
        wantsData: write,
      },
      weight: weigh(file) + (reference ? weigh(other) : 0),
      done(result) {
        reports[index] = deliver(name, reference?.name, result, folder, cwd, write ? writer : undefined);
        shared[index] = result.shared;
        onProgress?.(++finished, tasks.length);
      },
    };
  });

  onProgress?.(0, tasks.length);
  const [first] = tasks;
  if (queue) {
    const version = codeVersion(pluginURL);
    const queued = tasks.map((task) => ({
      ...task,
      version,
      key: command.cache === false ? undefined : contentKey(task),
    }));
    const notify = batch.notify ?? ((): void => {});
    await (await findQueue(queue))(queued, {
      url: queue,
      isLight: Boolean(command.light),
      timeoutSeconds: timeout,
      notify,
    });
  } else if (
    tasks.length === 1 &&
    first.weight <= (command.light ? LIGHT_FILE_BYTES : SMALL_FILE_BYTES) &&
    timeout === undefined
  ) {
    const { runJob } = await import('./run-job.js');
    first.done(await runJob(command, first.job));
  } else {
    await runPool(tasks, Boolean(command.light), jobs, timeout);
  }
  const files = [
    ...reports,
    ...inputs.lone.map(({ file, missing }) => loneReport(relativePath(cwd, file), missing)),
    ...inputs.unmatched.map((given) => fileReport(given, failedJob(fileErrors.notFound(), given, 0))),
  ];
  return batchReport(command.name, files, await hooks?.finish?.(files, shared), inputs.ownOutputsIgnored, started);
}

/** Writes one file's outputs, if there is a writer, and reports on it. */
function deliver(
  name: string,
  reference: string | undefined,
  result: JobResult,
  folder: string,
  cwd: string,
  writer: OutputWriter | undefined,
): FileReport {
  let written = false;
  try {
    // Resources come first and attachments last, so that no file appears before what it needs.
    const files = [...result.outputs, ...(result.attachments ?? [])]
      .filter(({ withheld }) => !withheld)
      .flatMap(({ fileName, data, resources }) => Object.entries({ ...resources, [fileName]: data as Uint8Array }));
    writer?.write(new Map(files.map(([fileName, data]) => [path.join(folder, fileName), data])));
    written = writer !== undefined;
  } catch (error) {
    result.error = describeError(error, name);
  }
  const place = ({ data, resources, ...output }: JobOutput): OutputReport =>
    outputReport(output, relativePath(cwd, path.join(folder, output.fileName)), written);
  return fileReport(name, result, place, reference);
}
