import type { FileResult, Model } from '@meshwright/core';
import { collectGarbage, encodeDocument } from '@meshwright/core/internal';
import type { VisualPlan } from '@meshwright/render';
import { prepareReference, type Reference } from '@meshwright/render/internal';
import type { StaticFields } from './command.js';
import { loadableIn } from './loadable.js';
import { mergeDocument } from './merge.js';
import { SMALL_FILE_BYTES, sizeLimit } from './plan/plan.js';
import { growthFinding, NOTHING_TO_GAIN, savingsFinding } from './report/findings.js';
import { savingsOf } from './report/totals.js';
import type { Settings } from './settings.js';

/** After this many outputs that were too large, the next spends no bytes at all. */
const MAX_RETRIES = 4;

/**
 * The rmse from which atlases are given up. Moving an image shifts its smaller mipmaps, which only a picture shows.
 * three.js makes up to half as much again of that, and 2 is where it starts to be seen.
 */
const MAX_ATLAS_ERROR = 1.35;

export async function runOnModel(
  input: Model,
  settings: Settings,
  command: string,
  suffix: string,
): Promise<FileResult<StaticFields> & { visual?: VisualPlan }> {
  const { model, findings } = await loadableIn(settings.engine, input);
  const runWith = async (atlasFit: Settings['atlasFit']): ReturnType<typeof runWithinSize> => {
    const result = await runWithinSize(model, { ...settings, atlasFit }, command, suffix);
    return result.outputs ? { ...result, findings: [...(result.findings ?? []), ...findings] } : result;
  };
  let reference: Reference | undefined;
  for (const atlasFit of ['tight', 'safe'] as const) {
    const result = await runWith(atlasFit);
    const [output] = result.outputs ?? [];
    if (!result.fields.groups.some(({ folded }) => folded === 'atlas')) return { ...result, visual: { reference } };
    reference ??= await prepareReference(await input.createDocument());
    const { visual } = await reference.score(output.document, { closeUps: false });
    if (visual.rmse <= MAX_ATLAS_ERROR) return { ...result, visual: { reference } };
  }
  return { ...(await runWith('none')), visual: { reference } };
}

/** The plan's sizes are estimates, so the output is weighed, and made again at a lower price while it is too large. */
async function runWithinSize(
  model: Model,
  settings: Settings,
  command: string,
  suffix: string,
): Promise<FileResult<StaticFields> & { fields: StaticFields }> {
  const { bytes, drawCalls } = model.metrics;
  for (let [attempt, price]: [number, number | undefined] = [0, undefined]; ; attempt++) {
    const document = await model.createDocument();
    const { findings, lowerPrice, ...result } = await mergeDocument(document, settings, price);
    const fields = { ...result, warnings: [] };
    if (result.groups.length === 0)
      return { fields, findings: [NOTHING_TO_GAIN, ...findings], metrics: savingsOf(drawCalls, drawCalls) };

    collectGarbage();
    const after = (await encodeDocument(document, 'glb', '')).metrics;
    if (after.bytes > sizeLimit(bytes, settings) && lowerPrice !== null) {
      price = attempt < MAX_RETRIES ? lowerPrice / 2 ** attempt : 0;
      continue;
    }
    if (after.bytes > Math.max(SMALL_FILE_BYTES, bytes * (1 + settings.maxGrowth)))
      findings.push(growthFinding(bytes, after.bytes, settings.instancing));
    return {
      fields,
      findings: [...savingsFinding(command, drawCalls, after.drawCalls), ...findings],
      metrics: savingsOf(drawCalls, after.drawCalls),
      outputs: [{ suffix, document }],
    };
  }
}
