import path from 'node:path';
import { filesOf } from '../cache/key.js';
import { type Environment, findCachePlace } from '../cache/place.js';
import { fileErrors, usageErrors } from '../errors.js';
import type { Illustration } from '../illustration.js';
import { limitsOf } from '../limits/limits.js';
import type { OptionsResolver } from '../options/resolve.js';
import { relativePath } from '../paths.js';
import type { FileCommand } from '../plugin.js';
import type { FileReport, OutputReport, Report } from '../report.js';
import { batchContext, type Surroundings } from './context.js';
import { dispatch } from './dispatch.js';
import { findInputs } from './inputs.js';
import { describeError, failedJob, type JobOutput, type JobResult } from './job.js';
import { planDestinations } from './output-names.js';
import { findPairs, type PairedInputs } from './pairs.js';
import type { PlannedTask } from './pool.js';
import { batchReport, fileReport, loneReport, outputReport, skippedReport } from './reports.js';
import { KeepTally } from './unmatched-keep.js';
import { unmatchedOverrides } from './unmatched-overrides.js';
import { OutputWriter } from './write-files.js';

export interface Batch extends Surroundings {
  command: FileCommand;
  /** The module that workers import the command from. */
  pluginURL: string;
  paths: readonly string[];
  optionsFor: OptionsResolver;
  env: Environment;
  /** The `files` of each of the config's overrides. */
  overrides?: readonly string[][];
  /** Whether results are cached when the options do not say. */
  cachesByDefault?: boolean;
  /** Output suffixes of other commands, which a scan skips too. */
  otherSuffixes?: readonly string[];
  /** With this, each job is illustrated. */
  onIllustration?(file: string, illustration: Illustration): void;
  onProgress?(done: number, total: number, cached: number): void;
  notify?(line: string): void;
}

export async function runBatch(batch: Batch): Promise<Report> {
  const { command, pluginURL, cwd, optionsFor, watch, onIllustration, onProgress, notify = () => {} } = batch;
  const started = performance.now();
  const { own: batchOptions, common } = optionsFor();
  const { write, force, maxFiles = Infinity } = common;
  const cache = findCachePlace(common.cache, Boolean(batch.cachesByDefault), cwd, batch.env);
  const outputDir = common.outputDir && path.resolve(cwd, common.outputDir);
  const inputs = await scanInputs(batch, outputDir);
  const destinations = planDestinations(inputs, outputDir);
  const writer = new OutputWriter(modelsOf(inputs), cwd, force, { watch, resumes: common.queue !== undefined });
  const context = batchContext(batch, write, writer, common.shard !== undefined);
  const hooks = await command.begin?.(batchOptions, context);
  const reports = inputs.files.map((file) => skippedReport(relativePath(cwd, file), maxFiles));
  const shared: unknown[] = [];
  const keepTally = new KeepTally();
  let [finished, cached] = [0, 0];
  const planned = inputs.files.slice(0, maxFiles).map((file, index): PlannedTask => {
    const { own: options, common } = optionsFor(file);
    hooks?.checkOptions?.(options);
    const [name, { folder, stem }, other] = [reports[index].file, destinations[index], inputs.references[index]];
    const reference = other === undefined ? undefined : { file: other, name: relativePath(cwd, other) };
    const { keep, format } = common;
    return {
      pluginURL,
      command: command.name,
      folder,
      job: {
        file,
        name,
        stem,
        fromOutputs: relativePath(folder, file),
        reference,
        options,
        batchInput: hooks?.inputFor?.({ file, folder, stem }, { ...options, keep }) ?? hooks?.input,
        keep,
        format,
        limits: limitsOf(common),
        wantsData: write,
        ...(onIllustration && { illustrate: true }),
      },
      done(result, isCached) {
        reports[index] = deliver(name, reference?.name, result, folder, cwd, write ? writer : undefined);
        shared[index] = result.shared;
        if (!command.ignores?.includes('keep')) keepTally.add(keep, result);
        if (result.illustration) onIllustration?.(name, result.illustration);
        if (isCached) cached++;
        onProgress?.(++finished, tasks.length, cached);
      },
    };
  });
  const shard = common.shard && new (await import('../shards/shard.js')).Shard(common.shard, inputs.files);
  const tasks = shard ? planned.filter((_, index) => shard.has(index)) : planned;
  for (const { job } of watch ? tasks : []) watch?.observe(filesOf(job));

  onProgress?.(0, tasks.length, 0);
  const mayRunHere = tasks.length === 1 && !watch;
  await dispatch(tasks, { command, pluginURL, addOns: context.used.addOns, common, cache, mayRunHere, notify });
  const files = [
    ...reports,
    ...inputs.lone.map(({ file, missing }) => loneReport(relativePath(cwd, file), missing)),
    ...inputs.unmatched.map((given) => fileReport(given, failedJob(fileErrors.notFound(), given, 0))),
  ];
  const conclude = async (own: FileReport[], shares: unknown[]): Promise<Report> => {
    const result = own.length > 0 ? await hooks?.finish?.(own, shares) : undefined;
    // A shard sees too few of the files to tell.
    const unmatched = shard ? [] : [...keepTally.notes(), ...(await unmatchedOverrides(batch, inputs.files))];
    const notes = [...(result?.notes ?? []), ...unmatched];
    return batchReport(command.name, own, { ...result, notes }, inputs.ownOutputsIgnored, started);
  };
  return shard
    ? shard.report(files, shared, conclude, { command, options: optionsFor(), context, hooks })
    : conclude(files, shared);
}

const modelsOf = ({ files, references, lone }: PairedInputs): string[] => [
  ...files,
  ...references,
  ...lone.map(({ file }) => file),
];

async function scanInputs(batch: Batch, outputDir: string | undefined): Promise<PairedInputs> {
  const { command, paths, cwd, optionsFor, otherSuffixes = [], watch } = batch;
  if (paths.includes('')) throw usageErrors.usage('A path is empty. Give a file, folder or glob; "." is this folder.');
  const suffixes = [...(command.suffixes ?? []), ...otherSuffixes];
  const settings = { cwd, exclude: optionsFor().common.exclude, outputDir, suffixes, isOwnFile: watch?.hasWritten };
  const scan = async (): Promise<PairedInputs> =>
    command.compares
      ? findPairs(paths, settings)
      : { ...(await findInputs(paths, settings)), references: [], lone: [] };
  const inputs = await (watch ? watch.observeScan(scan, modelsOf) : scan());
  if (inputs.files.length + inputs.lone.length === 0) throw usageErrors.noModels(paths, inputs.ownOutputsIgnored);
  return inputs;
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
  const pathOf = (fileName: string): string => relativePath(cwd, path.join(folder, fileName));
  const place = ({ data, resources, ...output }: JobOutput): OutputReport => ({
    ...outputReport(output, pathOf(output.fileName), written),
    ...(output.sidecars && { sidecars: output.sidecars.map(pathOf) }),
  });
  return fileReport(name, result, place, reference);
}
