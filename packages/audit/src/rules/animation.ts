import type { GLTF } from '@gltf-transform/core';
import { formatCount, formatShare } from '@meshwright/core/internal';
import { morphCountOf } from '../analyze/analysis.js';
import { type Checks, capital, type Hit, type Subject } from './check.js';

const MAX_JOINTS = { mobile: 128, desktop: 256 };
const MAX_MORPHS = { mobile: 64, desktop: 256 };
const TOLERANCE = 1e-4;

/**
 * Counts the inner keys that a line from the last kept key passes through. The slopes that suit every dropped key are
 * kept as a range, so that a slow curve does not pass for a line.
 */
function countRedundantKeys(times: Float32Array, values: Float32Array, isStraight: boolean): number {
  const size = Math.floor(values.length / times.length);
  const [low, high] = [new Float64Array(size).fill(-Infinity), new Float64Array(size).fill(Infinity)];
  let [kept, redundant] = [0, 0];
  for (let key = 1; key + 1 < times.length; key++) {
    let fits = true;
    for (let at = 0; at < size && fits; at++) {
      const start = values[kept * size + at];
      const rise = values[key * size + at] - start;
      const nextRise = values[(key + 1) * size + at] - start;
      low[at] = Math.max(low[at], (rise - TOLERANCE) / (times[key] - times[kept]));
      high[at] = Math.min(high[at], (rise + TOLERANCE) / (times[key] - times[kept]));
      const slope = nextRise / (times[key + 1] - times[kept]);
      fits = isStraight ? slope >= low[at] && slope <= high[at] : Math.abs(rise) <= TOLERANCE;
    }
    if (fits) redundant++;
    else {
      kept = key;
      low.fill(-Infinity);
      high.fill(Infinity);
    }
  }
  return redundant;
}

async function findRedundantKeys({ inventory }: Subject): Promise<Hit[]> {
  const hits: Hit[] = [];
  const seen = new Set<number>();
  for (const [index, { samplers = [] }] of (inventory.json.animations ?? []).entries()) {
    const values = await inventory.values();
    let [keys, redundant, bytes] = [0, 0, 0];
    for (const { input, output, interpolation = 'LINEAR' } of samplers) {
      const times = values.floats(input);
      if (seen.has(output) || times.length === 0) continue;
      seen.add(output);
      const count =
        interpolation === 'CUBICSPLINE'
          ? 0
          : countRedundantKeys(times, values.floats(output), interpolation === 'LINEAR');
      keys += times.length;
      redundant += count;
      bytes += (inventory.bytesOf([output]) * count) / times.length;
    }
    if (redundant === 0 || redundant < keys / 10) continue;
    hits.push({
      message: `${capital(inventory.describe('animations', index))} would play the same without ${formatShare(redundant / keys)} of its ${formatCount(keys)} keys.`,
      where: `/animations/${index}`,
      cost: { bytes },
    });
  }
  return hits;
}

const tooMany =
  <Name extends 'skins' | 'meshes'>(
    list: Name,
    things: string,
    limits: typeof MAX_JOINTS,
    countOf: (item: NonNullable<GLTF.IGLTF[Name]>[number]) => number,
  ) =>
  ({ inventory, profile: { devices } }: Subject): Hit[] =>
    (inventory.json[list] ?? []).flatMap((item, index) => {
      const [measured, limit] = [countOf(item), limits[devices]];
      const message = `${capital(inventory.describe(list, index))} has ${formatCount(measured)} ${things}; ${devices} devices are held to ${limit}.`;
      return measured > limit ? { message, where: `/${list}/${index}`, measured, limit } : [];
    });

export const animationChecks: Checks = {
  'animation/too-many-joints': tooMany('skins', 'joints', MAX_JOINTS, ({ joints }) => joints.length),
  'animation/too-many-morphs': tooMany('meshes', 'morph targets', MAX_MORPHS, morphCountOf),
  'animation/redundant-keyframes': findRedundantKeys,
};
