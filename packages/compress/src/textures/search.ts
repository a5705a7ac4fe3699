import { decodeImage, memoize } from '@meshwright/core/internal';
import type { Encoder } from './encoders.js';
import { measureErrors, overallError, type Target } from './error.js';
import type { ImageMemory } from './memory.js';
import { sampleOf } from './sample.js';

const [SAMPLE_TILES, KTX2_SAMPLE_TILES] = [7, 4];
/** A first result that uses less than this share of the tolerance is worth one more try. */
const WELL_USED = 0.8;
/** How far a sample may overrate the size of the whole. */
const ESTIMATE_SLACK = 1.15;
/** On a long ladder, a search starts at this rung and expects each to lower the error by this share. */
const [FEW_RUNGS, USUAL_RUNG, ERROR_PER_RUNG] = [8, 9, 0.07];

export interface Encoded {
  encoder: Encoder;
  rung: number;
  data: Uint8Array;
  /** As a share of the tolerance. */
  error: number;
}

export interface Task {
  /** What the result is held to. */
  reference: Target;
  /** What is encoded: the reference, or a smaller version of it. */
  scaled: Target;
  /** The share of the tolerance that scaling took. */
  scalingError: number;
  tolerance: number;
  memory?: ImageMemory;
}

/**
 * The lowest rung within the tolerance, or else the highest. Rungs are tried on a sample, and the choice is then proved
 * on the whole. Null when the result would surely take more than `maxBytes`, or miss the tolerance within them.
 * A hasty search takes the first result within the tolerance.
 */
export async function searchRungs(
  encoder: Encoder,
  task: Task,
  maxBytes: number,
  isHasty: boolean,
): Promise<Encoded | null> {
  const { reference, scaled, scalingError, tolerance, memory } = task;
  const attempt = async (source: Target, heldTo: Target, index: number): Promise<Encoded> => {
    const rung = encoder.rungs[index];
    const [isTrial, isLossless] = [source !== scaled, encoder.kind === 'lossless'];
    const make = async () => {
      const data = await encoder.encode(source.pixels, rung, source.needs, isTrial);
      return { data, error: isLossless ? 0 : overallError(measureErrors(heldTo, await decodeImage(data))) };
    };
    const setting = String([encoder.format, encoder.kind, rung, isTrial]);
    const { data, error } = await (memory?.recall([source, heldTo], setting, make) ?? make());
    return { encoder, rung, data, error: isLossless ? scalingError : error / tolerance };
  };
  const onWhole = memoize((index: number) => attempt(scaled, reference, index));
  const { target, scale } = sampleOf(scaled, encoder.format === 'ktx2' ? KTX2_SAMPLE_TILES : SAMPLE_TILES);
  const onSample = target === scaled ? onWhole : memoize((index: number) => attempt(target, target, index));
  const top = encoder.rungs.length - 1;
  const lowestWithin = async (goal: number, from: number, to: number): Promise<number> => {
    let [low, high] = [from, to];
    for (let guess = encoder.rungs.length > FEW_RUNGS ? USUAL_RUNG : 0; low < high; ) {
      const index = Math.max(low, Math.min(high - 1, guess));
      const { error } = await onSample(index);
      if (error <= goal) high = index;
      else low = index + 1;
      guess =
        encoder.rungs.length > FEW_RUNGS
          ? index + Math.round(Math.log(error / goal) / ERROR_PER_RUNG || 0)
          : (low + high) >> 1;
    }
    return low;
  };
  const isTooLarge = async (index: number): Promise<boolean> =>
    (await onSample(index)).data.length * scale > ESTIMATE_SLACK * maxBytes;

  if (encoder.kind !== 'photo' && maxBytes < Infinity && (await isTooLarge(0))) return null;
  let index = await lowestWithin(target === scaled ? 1 : Math.sqrt(1 - scalingError ** 2), 0, top);
  for (let round = 0; ; round++) {
    if (maxBytes < Infinity && (await isTooLarge(index))) return null;
    // What fails on a sample at the highest rung is not worth encoding, unless something has to be.
    if (
      index === top &&
      maxBytes < Infinity &&
      encoder.kind === 'photo' &&
      (await onSample(top)).error > ESTIMATE_SLACK
    )
      return null;
    const whole = await onWhole(index);
    // The whole tells how far the sample is off.
    const goal = (await onSample(index)).error / whole.error;
    if (whole.error <= 1) {
      if (round > 0 || isHasty || whole.error >= WELL_USED || encoder.format === 'ktx2') return whole;
      const lower = await onWhole(await lowestWithin(0.97 * goal, 0, index));
      return lower.error <= 1 && lower.data.length < whole.data.length ? lower : whole;
    }
    if (index === top) return whole;
    index = await lowestWithin(0.98 * goal, Math.min(top, index + 1 + round), top);
  }
}
