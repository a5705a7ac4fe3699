import path from 'node:path';
import { readEntry } from '../cache/entry.js';
import { causeOf } from '../errors.js';
import type { Illustration, Illustrator } from '../illustration.js';
import { suppliersOf } from '../installation.js';
import type { Limits } from '../limits/limits.js';
import { collectGarbage } from '../memory.js';
import { openModel, openModelFile } from '../open-model.js';
import type { Model } from '../plugin.js';
import { reportProgress } from '../progress.js';
import type { Job, JobOutput, JobResult } from './job.js';
import { isModelName } from './own-outputs.js';

export function illustrate(model: Model, outputs: readonly JobOutput[]): Promise<Illustration> {
  const openers = outputs.flatMap(({ fileName, data, resources }) =>
    data && isModelName(fileName) ? () => openModel(fileName, data, (uri) => resources?.[uri]) : [],
  );
  return draw(model, openers);
}

/** Illustrates work that is done already. Undefined when the cache lacks an output's bytes, so that it must be redone. */
export async function illustrateEarlier(model: Model, { earlier, saved, limits }: Job): Promise<JobResult | undefined> {
  if (saved)
    return { findings: [], outputs: [], durationMs: 0, illustration: await illustrateSaved(model, saved, limits) };
  const result = readEntry(earlier as string, true)?.result;
  if (!result?.outputs.every(({ data }) => data)) return undefined;
  return { ...result, illustration: await illustrate(model, result.outputs) };
}

async function illustrateSaved(model: Model, saved: NonNullable<Job['saved']>, limits: Limits): Promise<Illustration> {
  const changed = (name: string): string => `${name} has changed since the report was made.`;
  if (model.metrics.bytes !== saved.bytes) return { problem: changed(model.name) };
  const openers = saved.outputs.map(({ file, bytes }) => async () => {
    const output = await openModelFile(path.basename(file), file, limits);
    if (output.metrics.bytes !== bytes) throw new Error(changed(output.name));
    return output;
  });
  return draw(model, openers);
}

/** A failure here is not the file's. */
async function draw(...[model, outputs]: Parameters<Illustrator>): Promise<Illustration> {
  reportProgress(`Drawing ${model.name}`);
  collectGarbage();
  try {
    const illustrator: Illustrator = (await import(suppliersOf('illustrator')[0].url)).default;
    return await illustrator(model, outputs);
  } catch (error) {
    return { problem: causeOf(error) };
  }
}
