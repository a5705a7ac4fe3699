import type { TypedArray } from '@gltf-transform/core';

/** Skin weights as integers whose sum over all sets is exactly `one`. The remainder goes to those rounded down most. */
export function roundWeights(sets: readonly Float32Array[], one: 255 | 65535): TypedArray[] {
  const rounded = sets.map(({ length }) => (one === 255 ? new Uint8Array(length) : new Uint16Array(length)));
  const shares = new Float64Array(4 * sets.length);
  for (let at = 0; at < sets[0].length; at += 4) {
    let total = 0;
    for (let i = 0; i < shares.length; i++) {
      shares[i] = Math.max(0, sets[i >> 2][at + (i & 3)]) || 0;
      total += shares[i];
    }
    // Engines give a vertex without weights to its first joint.
    if (total === 0) shares[0] = total = 1;
    let left: number = one;
    for (let i = 0; i < shares.length; i++) {
      const exact = (shares[i] * one) / total;
      const whole = Math.floor(exact);
      rounded[i >> 2][at + (i & 3)] = whole;
      shares[i] = exact - whole;
      left -= whole;
    }
    for (; left > 0; left--) {
      let most = 0;
      for (let i = 1; i < shares.length; i++) if (shares[i] > shares[most]) most = i;
      rounded[most >> 2][at + (most & 3)]++;
      shares[most] = -1;
    }
  }
  return rounded;
}
