import type { TypedArray } from '@gltf-transform/core';

const LOOPS_STRIPS_AND_FANS = [2, 3, 5, 6];

/** The index that starts a new run under `KHR_mesh_primitive_restart`, or -1 for a list, which has none. */
export const restartIndexOf = (mode: number, indices: TypedArray): number =>
  LOOPS_STRIPS_AND_FANS.includes(mode) ? 256 ** indices.BYTES_PER_ELEMENT - 1 : -1;

/** A primitive's indices, parted at each restart. */
export function runsOf(mode: number, indices: TypedArray): TypedArray[] {
  const restart = restartIndexOf(mode, indices);
  const runs: TypedArray[] = [];
  let start = 0;
  for (let end = restart < 0 ? -1 : indices.indexOf(restart); end >= 0; end = indices.indexOf(restart, start)) {
    runs.push(indices.subarray(start, end));
    start = end + 1;
  }
  return [...runs, indices.subarray(start)];
}
