import path from 'node:path';
import { quote } from '../errors.js';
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

export interface InMemory {
  bytes: Uint8Array;
  resolve?: ResourceResolver;
}

/** A command's working arrays are garbage once it returns. A worker frees them before encoding adds its own. */
const COLLECT_ABOVE_BYTES = 2 ** 30;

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
    const { findings = [], outputs = [], fields } = await command.run(model, { ...job.options, keep: job.keep });
    const linking = outputs.length > 0 ? [...((await decoding)?.survey.linking ?? [])] : [];
    result.findings = [...source.findings, ...linking.map(linkedFilesFinding), ...findings];
    if (process.memoryUsage.rss() > COLLECT_ABOVE_BYTES) globalThis.gc?.();
    result.outputs = await encodeOutputs(outputs, job);
    result.fields = fields;
  } catch (error) {
    result.error = describeError(error, job.name);
  }
  result.durationMs = Math.round(performance.now() - started);
  return result;
}

async function encodeOutputs(outputs: Output[], { file, stem, format, wantsData }: Job): Promise<JobOutput[]> {
  const extension = format === 'glb' && path.extname(file).toLowerCase() === '.vrm' ? 'vrm' : format;
  const encoded: JobOutput[] = [];
  for (const [index, { suffix, document }] of outputs.entries()) {
    if (!/^[_-][\w-]+$/.test(suffix) || outputs.findIndex((other) => other.suffix === suffix) !== index) {
      throw new Error(`the command's suffix ${quote(suffix)} is repeated, or is not "_" and letters or digits`);
    }
    const { metrics, ...content } = await encodeDocument(document, format, stem + suffix);
    encoded.push({ fileName: `${stem}${suffix}.${extension}`, metrics, ...(wantsData && content) });
  }
  return encoded;
}

function linkedFilesFinding(extension: string): Finding {
  return {
    rule: 'io/extension-files',
    severity: 'warn',
    message: `The extension ${quote(extension)} names files of its own. Outputs keep their URIs, but do not hold them.`,
    fix: 'Keep those files beside the outputs.',
  };
}
