import type { GLTF } from '@gltf-transform/core';

/** The keys of one sampler. A spline has three elements of `size` numbers for each. */
export interface Curve {
  times: Float32Array;
  values: Float32Array;
  size: number;
  isRotation: boolean;
  interpolation: GLTF.AnimationSamplerInterpolation;
}

/** Beyond about 145°, two keys no longer tell well which way round the turn goes. */
const MIN_COSINE = 0.3;

function dot(a: ArrayLike<number>, atA: number, b: ArrayLike<number>, atB: number): number {
  return a[atA] * b[atB] + a[atA + 1] * b[atB + 1] + a[atA + 2] * b[atB + 2] + a[atA + 3] * b[atB + 3];
}

/** The distance between two values. For rotations it is the angle. */
export function gap(
  { size, isRotation }: Curve,
  a: ArrayLike<number>,
  atA: number,
  b: ArrayLike<number>,
  atB: number,
): number {
  const ofA = isRotation ? 1 / Math.sqrt(dot(a, atA, a, atA)) : 1;
  const ofB = isRotation ? (dot(a, atA, b, atB) < 0 ? -1 : 1) / Math.sqrt(dot(b, atB, b, atB)) : 1;
  let squared = 0;
  for (let i = 0; i < size; i++) squared += (a[atA + i] * ofA - b[atB + i] * ofB) ** 2;
  return (isRotation ? 2 : 1) * Math.sqrt(squared);
}

export function firstValue({ values, size, interpolation }: Curve): Float32Array {
  return interpolation === 'CUBICSPLINE' ? values.slice(size, 2 * size) : values.slice(0, size);
}

/** The farthest that a curve gets from a value. A spline with a slope never stays. */
export function strayFrom(curve: Curve, value: ArrayLike<number>): number {
  const { values, size, interpolation } = curve;
  let farthest = 0;
  for (let element = 0; element * size < values.length; element++) {
    if (interpolation !== 'CUBICSPLINE' || element % 3 === 1)
      farthest = Math.max(farthest, gap(curve, values, element * size, value, 0));
    else if (values.subarray(element * size, (element + 1) * size).some((slope) => slope !== 0)) return Infinity;
  }
  return farthest;
}

/** Whether two neighbouring keys are about half a turn apart, so that rounding could reverse the way between them. */
export function hasHalfTurn({ values, isRotation }: Curve): boolean {
  for (let at = 4; isRotation && at < values.length; at += 4)
    if (Math.abs(dot(values, at - 4, values, at)) < 0.02) return true;
  return false;
}

/**
 * The keys to keep, the first and last among them. Each span is tried with the `rounded` values that will be stored,
 * against the curve's own, so that errors do not pile up.
 */
export function chooseKeys(curve: Curve, rounded: Float32Array, tolerance: number): number[] {
  const { times, values, size, isRotation, interpolation } = curve;
  const between = new Float64Array(size);
  const spans = (from: number, to: number): boolean => {
    const cosine = isRotation ? dot(rounded, from * size, rounded, to * size) : 1;
    if (interpolation !== 'STEP' && Math.abs(cosine) < MIN_COSINE) return false;
    const angle = Math.max(1e-4, Math.acos(Math.min(1, Math.abs(cosine))));
    for (let key = from + 1; key < to; key++) {
      const t = interpolation === 'STEP' ? 0 : (times[key] - times[from]) / (times[to] - times[from]);
      const ofFrom = isRotation ? Math.sin((1 - t) * angle) : 1 - t;
      const ofTo = isRotation ? Math.sin(t * angle) * (cosine < 0 ? -1 : 1) : t;
      for (let i = 0; i < size; i++) between[i] = rounded[from * size + i] * ofFrom + rounded[to * size + i] * ofTo;
      if (!(gap(curve, between, 0, values, key * size) <= tolerance)) return false;
    }
    return true;
  };
  const keys = [0];
  for (let from = 0; from < times.length - 1; keys.push(from)) {
    let [to, stride] = [from + 1, 1];
    for (; to + stride < times.length && spans(from, to + stride); stride *= 2) to += stride;
    for (stride >>= 1; stride > 0; stride >>= 1)
      if (to + stride < times.length && spans(from, to + stride)) to += stride;
    from = to;
  }
  return keys;
}
