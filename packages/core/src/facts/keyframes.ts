import type { AnimationSampler } from '@gltf-transform/core';

export interface Keyframes {
  count: number;
  valueAt(key: number): number[];
}

/** The values of a track that has one for each key, as those of a node's transform do. */
export function keyframesOf(sampler: AnimationSampler | null): Keyframes | null {
  const values = sampler?.getOutput();
  if (!values) return null;
  // A spline stores each value between two tangents.
  const stride = sampler?.getInterpolation() === 'CUBICSPLINE' ? 3 : 1;
  return {
    count: Math.floor(values.getCount() / stride),
    valueAt: (key) => values.getElement(stride * key + (stride >> 1), [] as number[]),
  };
}
