import type { Accessor, TypedArray } from '@gltf-transform/core';

/** The integer that stands for 1. */
export function normalizedOne(stored: TypedArray): number {
  const signBit = stored instanceof Int8Array || stored instanceof Int16Array ? 1 : 0;
  return 2 ** (8 * stored.BYTES_PER_ELEMENT - signBit) - 1;
}

/** A copy of an accessor's real values, `size` for each element. `only` picks elements; `pad` fills what they lack. */
export function readFloats(accessor: Accessor, size: number, only?: Uint32Array, pad = 0): Float32Array<ArrayBuffer> {
  const stored = accessor.getArray() as TypedArray;
  const stride = accessor.getElementSize();
  const isNormalized = accessor.getNormalized() && !(stored instanceof Float32Array);
  if (!only && !isNormalized && stride === size) return new Float32Array(stored);
  const one = isNormalized ? normalizedOne(stored) : 1;
  const floor = isNormalized ? -1 : -Infinity;
  const count = only?.length ?? accessor.getCount();
  const values = new Float32Array(count * size);
  for (let element = 0; element < count; element++) {
    const from = stride * (only ? only[element] : element);
    for (let i = 0; i < size; i++)
      values[element * size + i] = i < stride ? Math.max(floor, stored[from + i] / one) : pad;
  }
  return values;
}

export function allFinite(values: ArrayLike<number>): boolean {
  let zero = 0;
  for (let at = 0; at < values.length; at++) zero += values[at] * 0;
  return zero === 0;
}
