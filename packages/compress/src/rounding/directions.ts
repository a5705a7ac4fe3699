import { bytesOf } from '@meshwright/core/internal';
import type { Packed } from '../tidy/store.js';

/** Without a branch, as signs are hard to predict. */
const roundAway = (value: number): number => (value + (0.5 - Number(value < 0))) | 0;

export function haveLength(vectors: Float32Array, size: number): boolean {
  for (let at = 0; at < vectors.length; at += size) {
    const length = Math.abs(vectors[at]) + Math.abs(vectors[at + 1]) + Math.abs(vectors[at + 2]);
    if (!(length > 0 && length < Infinity)) return false;
  }
  return true;
}

/** Scales vectors to length 1 in place, so that rounding has all the slack that glTF gives it. */
export function unitize(vectors: Float32Array, size: number): Float32Array {
  for (let at = 0; at < vectors.length; at += size) {
    const length = Math.sqrt(vectors[at] ** 2 + vectors[at + 1] ** 2 + vectors[at + 2] ** 2) || 1;
    for (let axis = 0; axis < 3; axis++) vectors[at + axis] /= length;
  }
  return vectors;
}

/**
 * Unit vectors for meshopt's octahedral filter; a fourth component is a tangent's sign. Of the four codes around a
 * vector it takes the one that decodes nearest, which plain rounding often misses.
 */
export function roundDirections(given: Float32Array, size: number, bits: number): Packed {
  const type = bits > 8 ? Int16Array : Int8Array;
  const count = given.length / size;
  const [values, stored] = [new type(given.length), new type(4 * count)];
  const [one, full] = [2 ** (bits - 1) - 1, bits > 8 ? 32767 : 127];
  for (let element = 0; element < count; element++) {
    const from = element * size;
    const to = 4 * element;
    const length = Math.abs(given[from]) + Math.abs(given[from + 1]) + Math.abs(given[from + 2]);
    const x = given[from] / length;
    const y = given[from + 1] / length;
    const z = given[from + 2] / length;
    const u = Math.floor(one * (z >= 0 ? x : (1 - Math.abs(y)) * (x < 0 ? -1 : 1)));
    const v = Math.floor(one * (z >= 0 ? y : (1 - Math.abs(x)) * (y < 0 ? -1 : 1)));
    let best = -Infinity;
    for (let corner = 0; corner < 4; corner++) {
      const codeU = Math.min(one, u + (corner & 1));
      const codeV = Math.min(one, v + (corner >> 1));
      const height = one - Math.abs(codeU) - Math.abs(codeV);
      const fold = height & (height >> 31);
      const across = codeU + fold * ((codeU >> 31) | 1);
      const along = codeV + fold * ((codeV >> 31) | 1);
      const scale = full / Math.sqrt(across * across + along * along + height * height);
      const dx = roundAway(across * scale);
      const dy = roundAway(along * scale);
      const dz = roundAway(height * scale);
      const agreement = (dx * x + dy * y + dz * z) / Math.sqrt(dx * dx + dy * dy + dz * dz);
      if (agreement <= best) continue;
      best = agreement;
      values[from] = dx;
      values[from + 1] = dy;
      values[from + 2] = dz;
      stored[to] = codeU;
      stored[to + 1] = codeV;
    }
    stored[to + 2] = one;
    if (size === 4) stored[to + 3] = values[from + 3] = given[from + 3] < 0 ? -full : full;
  }
  return { values, normalized: true, filtered: { filter: 'OCTAHEDRAL', data: bytesOf(stored) } };
}

/** Rotations for meshopt's quaternion filter, which leaves out the largest component and may flip the sign. */
export function roundRotations(given: Float32Array, bits: number): Packed {
  const [values, stored] = [new Int16Array(given.length), new Int16Array(given.length)];
  const one = 2 ** (bits - 1) - 1;
  for (let at = 0; at < given.length; at += 4) {
    let largest = 3;
    for (let axis = 0; axis < 3; axis++) if (Math.abs(given[at + axis]) > Math.abs(given[at + largest])) largest = axis;
    const length = Math.hypot(given[at], given[at + 1], given[at + 2], given[at + 3]) || 1;
    const scale = ((given[at + largest] < 0 ? -one : one) * Math.SQRT2) / length;
    let rest = 1;
    for (let kept = 0; kept < 3; kept++) {
      const axis = (largest + 1 + kept) & 3;
      stored[at + kept] = roundAway(given[at + axis] * scale);
      const decoded = stored[at + kept] / (one * Math.SQRT2);
      values[at + axis] = roundAway(32767 * decoded);
      rest -= decoded * decoded;
    }
    values[at + largest] = roundAway(32767 * Math.sqrt(Math.max(0, rest)));
    stored[at + 3] = (one & ~3) | largest;
  }
  return { values, normalized: true, filtered: { filter: 'QUATERNION', data: bytesOf(stored) } };
}
