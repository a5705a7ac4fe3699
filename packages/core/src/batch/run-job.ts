import path from 'node:path';
import { quote, usageErrors } from '../errors.js';
import { collectGarbage } from '../memory.js';
import { measure } from '../metrics/measure.js';
import type { FileCommand, Model, Output } from '../plugin.js';
import { decodeSource } from '../read/decode.js';
import { diskResolver, readModelFile } from '../read/disk.js';
import { buildDocument } from '../read/document.js';
import type { Decoded } from '../read/origin.js';
import type { ResourceResolver } from '../read/resources.js';
import { readSource } from '../read/source.js';
import type { Finding } from '../report.js';
import { encodeDocument } from '../write/encode.js';
import { describeError, type Job, type JobOutput, type JobResult } from './job.js';
import { growthFinding, linkedFilesFinding } from './output-findings.js';

export interface InMemory {
  bytes: Uint8Array;
  resolve?: ResourceResolver;
}

/** Reads one model, runs the command on it and encodes its outputs. It writes nothing, and never throws. */
export async function runJob(command: FileCommand, job: Job, inMemory?: InMemory): Promise<JobResult> {
  const started = performance.now();
  const result: JobResult = { findings: [], outputs: [], durationMs: 0 };
  try {
    const { bytes, resolve } = inMemory ?? { bytes: readModelFile(job.file), resolve: diskResolver(job.file) };
    const source = await readSource(bytes, resolve);
    const metrics = measure(
      source.json,
      source.images.map(({ header }) => header),
      source.bytes,
    );
    Object.assign(result, { metrics, findings: source.findings });

    let decoding: Promise<Decoded> | undefined;
    const model: Model = {
      name: job.name,
      metrics,
      createDocument: async () => {
        decoding ??= decodeSource(source);
        return buildDocument(await decoding);
      },
    };
    const {
      findings = [],
      outputs = [],
      fields,
    } = (await command.run(model, { ...job.options, keep: job.keep })) ?? {};
    checkResult(command, findings, outputs);
    const linking = outputs.length > 0 ? [...((await decoding)?.survey.linking ?? [])] : [];
    result.findings = [...source.findings, ...linking.map(linkedFilesFinding), ...findings];
    collectGarbage();
    result.outputs = await encodeOutputs(outputs, job);
    result.findings.push(...result.outputs.flatMap((output) => growthFinding(metrics, output)));
    result.fields = typeof fields === 'function' ? fields(result.outputs.map((output) => output.metrics)) : fields;
  } catch (error) {
    result.error = describeError(error, job.name);
  }
  result.durationMs = Math.round(performance.now() - started);
  return result;
}

async function encodeOutputs(outputs: Output[], { file, stem, format, wantsData }: Job): Promise<JobOutput[]> {
  const extension = format === 'glb' && path.extname(file).toLowerCase() === '.vrm' ? 'vrm' : format;
  const encoded: JobOutput[] = [];
  for (const { suffix, document } of outputs) {
    const { metrics, ...content } = await encodeDocument(document, format, stem + suffix);
    encoded.push({ fileName: `${stem}${suffix}.${extension}`, metrics, ...(wantsData && content) });
  }
  return encoded;
}

function checkResult({ name }: FileCommand, findings: Finding[], outputs: Output[]): void {
  const suffixes = outputs.map(({ suffix }) => suffix);
  const problem =
    (findings.some(({ severity }) => !['info', 'warn', 'error'].includes(severity)) &&
      'a severity must be info, warn or error') ||
    (outputs.some(({ document }) => !document?.getRoot) && 'an output needs a Document; is an "await" missing?') ||
    (suffixes.some((suffix, index) => !/^[_-][\w-]+$/.test(suffix) || suffixes.indexOf(suffix) !== index) &&
      'each output needs a suffix of its own, of "_" and letters or digits');
  if (problem) throw usageErrors.brokenPlugin(`of ${quote(name)}`, problem);
}
