import { readEntry } from '../cache/entry.js';
import { causeOf } from '../errors.js';
import type { Illustration, Illustrator } from '../illustration.js';
import { suppliersOf } from '../installation.js';
import { collectGarbage } from '../memory.js';
import { openModel } from '../open-model.js';
import type { Model } from '../plugin.js';
import { reportProgress } from '../progress.js';
import type { JobOutput, JobResult } from './job.js';
import { isModelName } from './own-outputs.js';

/** A failure here is not the file's. */
export async function illustrate(model: Model, outputs: readonly JobOutput[]): Promise<Illustration> {
  reportProgress(`Drawing ${model.name}`);
  collectGarbage();
  const openers = outputs.flatMap(({ fileName, data, resources }) =>
    data && isModelName(fileName) ? () => openModel(fileName, data, (uri) => resources?.[uri]) : [],
  );
  try {
    const illustrator: Illustrator = (await import(suppliersOf('illustrator')[0].url)).default;
    return await illustrator(model, openers);
  } catch (error) {
    return { problem: causeOf(error) };
  }
}

/** Undefined when the entry lacks the bytes of an output, so that the work must be done again. */
export async function illustrateEarlier(model: Model, entry: string): Promise<JobResult | undefined> {
  const result = readEntry(entry, true)?.result;
  if (!result?.outputs.every(({ data }) => data)) return undefined;
  return { ...result, illustration: await illustrate(model, result.outputs) };
}
