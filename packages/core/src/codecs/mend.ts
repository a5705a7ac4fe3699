import type { Accessor, Document } from '@gltf-transform/core';
import { primitivesOf } from '../facts/primitives.js';

/** The validator's limits for floats. */
const [LENGTH_SLACK, SUM_SLACK] = [0.005, 2e-7];

/**
 * Rounding leaves vectors and weights that engines normalise, but that are invalid as plain floats. This normalises
 * them, and tells whether there were any.
 */
export function mendDecoded(document: Document): boolean {
  let isMended = false;
  for (const primitive of primitivesOf(document)) {
    const floatsOf = (pattern: RegExp): Accessor[] =>
      primitive
        .listSemantics()
        .filter((semantic) => pattern.test(semantic))
        .map((semantic) => primitive.getAttribute(semantic) as Accessor)
        .filter((accessor) => accessor.getArray() instanceof Float32Array);
    for (const accessor of floatsOf(/^(NORMAL|TANGENT)$/)) isMended = mendDirections(accessor) || isMended;
    const weights = floatsOf(/^WEIGHTS_/);
    if (weights.length > 0 && weights.every((own) => own.getElementSize() === 4))
      isMended = mendWeights(weights) || isMended;
  }
  return isMended;
}

function mendDirections(accessor: Accessor): boolean {
  const [values, size] = [new Float32Array(accessor.getArray() as Float32Array), accessor.getElementSize()];
  let isMended = false;
  for (let at = 0; at < values.length; at += size) {
    const length = Math.hypot(values[at], values[at + 1], values[at + 2]);
    if (Math.abs(length - 1) <= LENGTH_SLACK && (size < 4 || Math.abs(values[at + 3]) === 1)) continue;
    for (let axis = 0; axis < 3; axis++)
      values[at + axis] = length > 0 ? values[at + axis] / length : Number(axis === 0);
    if (size === 4) values[at + 3] = values[at + 3] < 0 ? -1 : 1;
    isMended = true;
  }
  if (isMended) accessor.setArray(values);
  return isMended;
}

function mendWeights(accessors: Accessor[]): boolean {
  const sets = accessors.map((accessor) => new Float32Array(accessor.getArray() as Float32Array));
  let isMended = false;
  for (let at = 0; at < sets[0].length; at += 4) {
    let total = 0;
    for (const set of sets) total += set[at] + set[at + 1] + set[at + 2] + set[at + 3];
    if (Math.abs(total - 1) <= SUM_SLACK) continue;
    if (total > 0) for (const set of sets) for (let weight = at; weight < at + 4; weight++) set[weight] /= total;
    else sets[0][at] = 1;
    isMended = true;
  }
  for (const [index, accessor] of isMended ? accessors.entries() : []) accessor.setArray(sets[index]);
  return isMended;
}
