import os from 'node:os';
import type { Texture } from '@gltf-transform/core';
import type { Finding } from '@meshwright/core';
import {
  causeOf,
  collectBuffersIfLarge,
  fallbackImagesOf,
  formatBytes,
  readImageHeader,
  sum,
} from '@meshwright/core/internal';
import { fitBudget, gpuBytesOf, stepsOf } from './budget.js';
import { type Draft, draftImage, isTurned, type Source } from './draft.js';
import { encodeDraft, mustConvert, shrink } from './encode.js';
import { imageMemories } from './memory.js';
import { type Context, record, removeFlat } from './outcomes.js';
import { resampleTarget } from './resample.js';
import type { Task } from './search.js';
import { Coverages } from './shared-coverage.js';
import { Shine } from './shine.js';
import { fitSize } from './sides.js';
import { holdsRoughness } from './usage.js';

/** Codecs run beside the main thread. More at once would only take more memory. */
const MAX_AT_ONCE = 4;

interface Work {
  draft: Draft;
  task: Task;
  /** It was decoded only to learn what a budget could take from it. */
  mayStay: boolean;
}

/** Decodes each image once, and replaces it where that pays. Gives a finding if the budget cannot be met. */
export async function reworkImages(context: Context, sources: readonly Source[]): Promise<Finding[]> {
  const { textureBudget } = context.settings;
  const memory = imageMemories.get(context.scenery.document);
  const edits = new Map<Texture, () => void>();
  const guarded = ({ texture }: Source, work: Promise<void>): Promise<void> =>
    work.catch((error) => {
      context.ledger.note(texture, 'kept', causeOf(error));
      context.ledger.remark(texture, 'image-failed');
    });
  const finish = async ({ draft, task, mayStay }: Work): Promise<void> => {
    if (mayStay) return;
    const edit = record(context, draft, await encodeDraft(draft, { ...task, memory }, context.settings));
    if (edit) edits.set(draft.texture, edit);
  };
  const isTight = textureBudget !== undefined && Number.isFinite(textureBudget);
  const roughs = sources.filter(({ usage }) => usage.readers.some(holdsRoughness));
  const shine = new Shine(roughs.map(({ texture }) => texture));
  // An animation may make a part larger than the scene is at rest.
  const size = [...context.scenery.placings.values()].reduce(
    (most, { box, scale }) => Math.max(most, box.longestSide() * scale),
    context.scenery.size,
  );
  const coverages = new Coverages(size);
  const waiting = new Map<Texture, Work>();
  const start = async (source: Source): Promise<void> => {
    const mayStay = await canStay(context, source);
    if (mayStay && !isTight) return;
    const draft = await draftImage(source, coverages, context.settings, shine);
    if (typeof draft === 'function') edits.set(source.texture, () => removeFlat(context, source.texture, draft));
    else if (isTight) waiting.set(source.texture, { draft, mayStay, task: shrink(draft) });
    else await finish({ draft, mayStay, task: shrink(draft) });
  };
  await inTurns([...new Set([...roughs, ...sources])], (source) =>
    guarded(source, start(source)).finally(() => shine.settle(source.texture)),
  );
  const works = sources.flatMap(({ texture }) => waiting.get(texture) ?? []);
  const findings = isTight
    ? applyBudget(context, works, (texture) => !waiting.has(texture) && !edits.has(texture))
    : [];
  await inTurns(works, (work) => guarded(work.draft, finish(work)));
  // In the input's order, so that the result does not depend on which codec ended first.
  for (const { texture } of sources) edits.get(texture)?.();
  return findings;
}

async function inTurns<Item>(items: readonly Item[], work: (item: Item) => Promise<void>): Promise<void> {
  const queue = items.values();
  const lane = async (): Promise<void> => {
    for (const item of queue) {
      await work(item);
      collectBuffersIfLarge();
    }
  };
  await Promise.all(Array.from({ length: Math.min(MAX_AT_ONCE, os.availableParallelism() + 1) }, lane));
}

/** Whether nothing calls for decoding an image. */
async function canStay({ settings, ledger, scenery }: Context, source: Source): Promise<boolean> {
  const { texture, usage, size, format } = source;
  const fitted = fitSize(size, usage.maxSide, { powerOfTwo: settings.powerOfTwo, isBlocked: false });
  const turned = await isTurned(source);
  if (turned) ledger.remark(texture, 'exif-rotation');
  if (String(fitted) !== String(size) || settings.screenSize || mustConvert(source, settings)) return false;
  const reasons: [boolean, string][] = [
    [usage.format === 'keep', 'the format is keep'],
    [format === 'ktx2', 'KTX2 already'],
    [turned, 'it has an EXIF rotation'],
    [[...fallbackImagesOf(scenery.document).values()].includes(texture), 'it has a fallback image'],
  ];
  const reason = reasons.find(([holds]) => holds)?.[1];
  if (reason) ledger.note(texture, 'kept', reason);
  return reason !== undefined;
}

function applyBudget(
  { usages, settings, ledger }: Context,
  works: Work[],
  isFixed: (texture: Texture) => boolean,
): Finding[] {
  const fixed = sum(usages, ([texture, usage]) => {
    const header = isFixed(texture) ? readImageHeader(texture.getImage() ?? new Uint8Array()) : null;
    return header?.size ? gpuBytesOf(usage, header.size, header.levels !== undefined) : 0;
  });
  const budget = settings.textureBudget as number;
  const chosenBytes = sum(works, ({ draft: { usage, target, shape } }) =>
    gpuBytesOf(usage, [target.pixels.width, target.pixels.height], shape.isBlocked),
  );
  if (fixed + chosenBytes <= budget) return [];
  const steps = fitBudget(
    works.map(({ draft, task }) => stepsOf(draft, task)),
    budget - fixed,
  );
  for (const [index, work] of works.entries()) {
    const target = resampleTarget(work.task.scaled, steps[index].size);
    if (target !== work.task.scaled) ledger.remark(work.draft.texture, 'budget-shrunk');
    work.mayStay &&= target === work.draft.target;
    work.draft.target = target;
    work.task = { ...work.task, reference: target, scaled: target, scalingError: 0 };
  }
  const total = fixed + sum(steps, ({ bytes }) => bytes);
  if (total <= budget) return [];
  const message = `Textures take ${formatBytes(total)} on the GPU at their smallest, over the budget of ${formatBytes(budget)}.`;
  return [
    {
      rule: 'compress/texture-budget',
      severity: 'error',
      message,
      fix: 'Raise --texture-budget. Pixel art and images under --keep do not shrink.',
    },
  ];
}
