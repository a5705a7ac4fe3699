import { quote, usageErrors } from '../errors.js';
import { plural } from '../format.js';
import type { Limits } from '../limits/limits.js';
import { collectGarbage } from '../memory.js';
import { openModel, openModelFile, storedOf } from '../open-model.js';
import type { FileCommand, FileResult, Model } from '../plugin.js';
import { reportProgress } from '../progress.js';
import type { ResourceResolver } from '../read/resources.js';
import { reaches } from '../severity.js';
import { AboutFile, describeError, type Job, type JobOutput, type JobResult } from './job.js';
import { unmatchedKeep } from './unmatched-keep.js';

export interface InMemory {
  bytes?: Uint8Array;
  referenceBytes?: Uint8Array;
  resolve?: ResourceResolver;
  resolveReference?: ResourceResolver;
}

/** Reads one model, runs the command on it and encodes its outputs. It writes nothing, and never throws. */
export async function runJob(command: FileCommand, job: Job, inMemory?: InMemory): Promise<JobResult> {
  const started = performance.now();
  const result: JobResult = { findings: [], outputs: [], durationMs: 0 };
  try {
    reportProgress(`Reading ${job.name}`);
    const model = await open(job, job.limits, inMemory?.bytes, inMemory?.resolve, await openReference(job, inMemory));
    storedOf(model).destination = { format: job.format, stem: job.stem };
    const earlier =
      (job.earlier || job.saved) && (await (await import('./illustrate.js')).illustrateEarlier(model, job));
    if (earlier) return { ...earlier, durationMs: Math.round(performance.now() - started) };
    const { findings: given } = storedOf(model).source;
    Object.assign(result, { metrics: model.metrics, findings: given });

    reportProgress(`Running ${command.name} on ${plural(model.metrics.triangles, 'triangle')}`);
    const own = (await command.run(model, { ...job.options, keep: job.keep }, job.batchInput)) ?? {};
    checkResult(command, own);
    const { findings = [], fields, failOn = 'error' } = own;
    result.metrics = { ...model.metrics, ...own.metrics };
    result.findings = [...given, ...findings];
    result.shared = own.shared;
    if (job.keep.length > 0) result.unmatchedKeep = unmatchedKeep(job.keep, storedOf(model).source.json);
    let encoded: JobOutput[] = [];
    if (own.outputs?.length || own.files?.length) {
      collectGarbage();
      const made = await (await import('./make-outputs.js')).makeOutputs(own, model, job);
      Object.assign(result, { outputs: made.outputs, attachments: made.attachments });
      encoded = made.encoded;
      result.findings = [...given, ...made.before, ...findings, ...made.after];
    }
    result.failed = reaches(result.findings, failOn) || result.outputs.some(({ withheld }) => withheld);
    result.fields = typeof fields === 'function' ? fields(result.outputs.map((output) => output.metrics)) : fields;
    if (job.illustrate) result.illustration = await (await import('./illustrate.js')).illustrate(model, encoded);
  } catch (error) {
    result.error = describeError(error, job.name);
  }
  result.durationMs = Math.round(performance.now() - started);
  return result;
}

function open(
  { file, name }: Pick<Job, 'file' | 'name'>,
  limits: Limits,
  bytes: Uint8Array | undefined,
  resolve: ResourceResolver | undefined,
  reference?: Model,
): Promise<Model> {
  return bytes ? openModel(name, bytes, resolve, { limits, reference }) : openModelFile(name, file, limits, reference);
}

/** Its failures, now or when it is decoded, carry its own name. */
async function openReference({ reference, limits }: Job, inMemory?: InMemory): Promise<Model | undefined> {
  if (!reference) return undefined;
  const naming =
    <Value>(work: () => Promise<Value>) =>
    async (): Promise<Value> => {
      try {
        return await work();
      } catch (error) {
        throw error instanceof AboutFile ? error : new AboutFile(reference.name, error);
      }
    };
  const resolve = inMemory?.resolveReference ?? inMemory?.resolve;
  const model = await naming(() => open(reference, limits, inMemory?.referenceBytes, resolve))();
  model.createDocument = naming(model.createDocument);
  storedOf(model).decode = naming(storedOf(model).decode);
  storedOf(model).still = naming(storedOf(model).still);
  return model;
}

function checkResult({ name }: FileCommand, { findings = [], outputs = [] }: FileResult<object>): void {
  const suffixes = outputs.map(({ suffix }) => suffix);
  const problem =
    (findings.some(({ severity }) => !['info', 'warn', 'error'].includes(severity)) &&
      'a severity must be info, warn or error') ||
    (outputs.some(({ document }) => !document?.getRoot) && 'an output needs a Document; is an "await" missing?') ||
    (suffixes.some((suffix, index) => !/^[_-][\w-]+$/.test(suffix) || suffixes.indexOf(suffix) !== index) &&
      'each output needs a suffix of its own, of "_" and letters or digits');
  if (problem) throw usageErrors.brokenPlugin(`of ${quote(name)}`, problem);
}
