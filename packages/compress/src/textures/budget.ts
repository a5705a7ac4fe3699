import { TextureInfo } from '@gltf-transform/core';
import { memoize, sum } from '@meshwright/core/internal';
import type { Draft } from './draft.js';
import { measureErrors, type Target } from './error.js';
import { resampleTarget, type Size } from './resample.js';
import type { Task } from './search.js';
import { halved } from './sides.js';
import type { Usage } from './usage.js';

/** What a view from close by counts, against one of the whole model. */
const CLOSE_WEIGHT = 0.1;
const [SAMPLED_CELLS, GOLDEN_RATIO] = [16_384, (1 + Math.sqrt(5)) / 2];

/** What an image takes on the GPU: a copy for each sampler and colour space, with its mip levels. */
export function gpuBytesOf({ readers }: Usage, size: Size, isBlocked: boolean): number {
  const { NEAREST, LINEAR } = TextureInfo.MinFilter;
  const copies = new Map(
    readers.map(({ info, colorSpace }) => [
      String([info?.getMagFilter(), info?.getMinFilter(), info?.getWrapS(), info?.getWrapT(), colorSpace]),
      isBlocked || ![NEAREST, LINEAR].includes(info?.getMinFilter() as typeof NEAREST),
    ]),
  );
  const levelBytes = (level: number): number => {
    const [width, height] = size.map((side) => Math.max(1, side >> level));
    return isBlocked ? 16 * Math.ceil(width / 4) * Math.ceil(height / 4) : 4 * width * height;
  };
  const chain = Array.from({ length: Math.floor(Math.log2(Math.max(...size))) + 1 }, (_, level) => levelBytes(level));
  return sum(copies.values(), (hasMipmaps) => (hasMipmaps ? sum(chain, Number) : chain[0]));
}

/** One size that an image may take. */
export interface Step {
  size: Size;
  bytes: number;
  /** Its squared error, times the surface that shows it. Most steps are never asked. */
  loss(): number;
}

/** A scattered choice of the reached cells. The losses only rank the steps, and all cells would take most of a run. */
function withFewCells(target: Target): Target {
  const { values } = target.cells;
  const share = SAMPLED_CELLS / values.reduce((count, weight) => count + Math.sign(weight), 0);
  const kept = values.map((weight, cell) => ((cell * GOLDEN_RATIO) % 1 < share ? weight : 0));
  return { ...target, cells: { ...target.cells, values: kept } };
}

/** From the size that the tolerance chose down to the smallest. */
export function stepsOf({ usage, shape, isFixedSize, coverage }: Draft, { reference, scaled }: Task): Step[] {
  const [steps, sample]: [Step[], Target] = [[], withFewCells(reference)];
  const lossOf = memoize((target: Target): number => {
    const { view, close } = target === reference ? { view: 0, close: 0 } : measureErrors(sample, target.pixels);
    return (coverage.area || 1) * (view ** 2 + CLOSE_WEIGHT * close ** 2);
  });
  for (let target = scaled; ; ) {
    const size: Size = [target.pixels.width, target.pixels.height];
    const own = target;
    steps.push({ size, bytes: gpuBytesOf(usage, size, shape.isBlocked), loss: () => lossOf(own) });
    const next = isFixedSize ? null : halved(size, shape);
    if (!next) return steps;
    target = resampleTarget(target, next);
  }
}

/** For each image, the step that it takes so that all fit. What loses least for each byte saved goes first. */
export function fitBudget(ladders: readonly Step[][], budget: number): Step[] {
  const chosen = ladders.map(() => 0);
  const total = (): number => sum(ladders.keys(), (image) => ladders[image][chosen[image]].bytes);
  const priceOf = (image: number, at: number): number => {
    const [from, to] = [ladders[image][at], ladders[image][at + 1]];
    return from && to ? (to.loss() - from.loss()) / (from.bytes - to.bytes) : Infinity;
  };
  const taken: number[] = [];
  while (total() > budget) {
    const prices = chosen.map((at, image) => priceOf(image, at));
    const cheapest = prices.indexOf(Math.min(...prices));
    if (!(prices[cheapest] < Infinity)) break;
    chosen[cheapest]++;
    taken.push(cheapest);
  }
  // The last step may have freed enough to take earlier ones back.
  for (const image of taken.toReversed()) {
    chosen[image]--;
    if (total() > budget) chosen[image]++;
  }
  return ladders.map((steps, image) => steps[chosen[image]]);
}
