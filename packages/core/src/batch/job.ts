import { causeOf, fileErrors, MeshwrightError } from '../errors.js';
import type { Illustration } from '../illustration.js';
import type { JSONObject } from '../json.js';
import type { Limits } from '../limits/limits.js';
import type { EncodedOutput } from '../plugin.js';
import type { Finding, Metrics } from '../report.js';
import type { EncodedModel, OutputFormat } from '../write/encode.js';

/** One file's work, in a form that can be sent to a worker. */
export interface Job {
  /** The absolute path, or the name given to bytes. */
  file: string;
  /** The path as the report shows it. */
  name: string;
  /** How the outputs' names start. */
  stem: string;
  /** The path to the input from the outputs' folder, if they have one. */
  fromOutputs?: string;
  /** For a command that compares: the model before. */
  reference?: { file: string; name: string };
  options: JSONObject;
  batchInput?: unknown;
  keep: string[];
  format: OutputFormat;
  limits: Limits;
  /** False when the outputs are only measured, so that their bytes need not travel. */
  wantsData: boolean;
  /** The result is to have an `illustration`. */
  illustrate?: boolean;
  /** A cache entry that holds all of the result but its illustration. */
  earlier?: string;
  /** For a saved report: only illustrate the model and these outputs on disk, if they still have these sizes. */
  saved?: { bytes: number; outputs: { file: string; bytes: number }[] };
}

export interface JobOutput extends EncodedOutput, Partial<Omit<EncodedModel, 'metrics'>> {
  /** The names of `resources`, also when their bytes do not travel. */
  sidecars?: string[];
}

export interface JobResult {
  error?: { code: string; message: string };
  metrics?: Metrics;
  findings: Finding[];
  outputs: JobOutput[];
  attachments?: JobOutput[];
  failed?: boolean;
  /** The `keep` patterns that match no node or mesh of the model. */
  unmatchedKeep?: string[];
  fields?: object;
  shared?: unknown;
  illustration?: Illustration;
  durationMs: number;
}

/** A failure of another file than the job's own. */
export class AboutFile extends Error {
  constructor(
    readonly file: string,
    cause: unknown,
  ) {
    super(causeOf(cause), { cause });
  }
}

export function describeError(thrown: unknown, name: string): { code: string; message: string } {
  if (thrown instanceof AboutFile) return describeError(thrown.cause, thrown.file);
  const outOfMemory = thrown instanceof RangeError && /allocation failed/i.test(thrown.message);
  const { code, message } =
    thrown instanceof MeshwrightError
      ? thrown
      : outOfMemory
        ? fileErrors.outOfMemory()
        : fileErrors.unexpected(causeOf(thrown));
  return { code, message: `${name}: ${message}` };
}

export function failedJob(thrown: unknown, name: string, durationMs: number): JobResult {
  return { error: describeError(thrown, name), findings: [], outputs: [], durationMs };
}
