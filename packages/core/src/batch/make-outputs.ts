import path from 'node:path';
import { quote, usageErrors } from '../errors.js';
import { measure } from '../metrics/measure.js';
import { openModel, storedOf } from '../open-model.js';
import type { DataFile, FileResult, Model } from '../plugin.js';
import { reportProgress } from '../progress.js';
import type { Finding } from '../report.js';
import { reaches } from '../severity.js';
import type { Job, JobOutput } from './job.js';
import { growthFinding, linkedFilesFinding } from './output-findings.js';

interface Made {
  outputs: JobOutput[];
  attachments: JobOutput[];
  /** For an illustration: the models with their bytes, withheld or not. */
  encoded: JobOutput[];
  /** Findings that go before the command's own, and after them. */
  before: Finding[];
  after: Finding[];
}

/** Encodes a command's documents, lets it review each as it will be stored, and names all its files. */
export async function makeOutputs(result: FileResult<object>, model: Model, job: Job): Promise<Made> {
  const { file, stem, format, wantsData } = job;
  const extension = format === 'glb' && path.extname(file).toLowerCase() === '.vrm' ? 'vrm' : format;
  const made: Made = { outputs: [], attachments: [], encoded: [], before: [], after: [] };
  for (const [index, { suffix, document }] of (result.outputs ?? []).entries()) {
    const { encodeDocument } = await import('../write/encode.js');
    const fileName = `${stem}${suffix}.${extension}`;
    reportProgress(`Encoding ${fileName}`);
    const { metrics, data, resources } = await encodeDocument(document, format, stem + suffix);
    if (result.review) reportProgress(`Checking ${fileName}`);
    const { visual, findings = [] } =
      (await result.review?.(await openModel(fileName, data, (uri) => resources[uri]), index)) ?? {};
    const withheld = reaches(findings, 'error');
    const sidecars = Object.keys(resources);
    const output: JobOutput = {
      fileName,
      metrics,
      ...(visual && { visual }),
      ...(sidecars.length > 0 && { sidecars }),
      ...(withheld ? { withheld } : wantsData && { data, resources }),
    };
    made.outputs.push(output);
    if (job.illustrate) made.encoded.push({ ...output, data, resources });
    made.after.push(...growthFinding(model.metrics, output), ...findings);
  }
  if (made.outputs.length > 0) {
    made.before = [...(await storedOf(model).decode()).survey.linking].map(linkedFilesFinding);
  }
  const attachments = result.attachments?.(made.outputs, job.fromOutputs ?? path.basename(file)) ?? [];
  made.attachments = attachments.map((attachment) => nameFile(attachment, job));
  made.outputs.push(...(result.files ?? []).map((dataFile) => nameFile(dataFile, job)));
  return made;
}

function nameFile({ ending, data }: DataFile, { stem, wantsData }: Job): JobOutput {
  if (!/^([_-][\w-]+)?(\.\w+)+$/.test(ending)) {
    throw usageErrors.brokenPlugin('of this command', `${quote(ending)} is no ending such as "_name.png"`);
  }
  const metrics = measure({ asset: { version: '2.0' } }, [], data.length);
  return { fileName: stem + ending, metrics, ...(wantsData && { data }) };
}
