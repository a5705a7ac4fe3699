import type { Geometry } from '../surface/surface.js';

const clampShare = (share: number): number => (share > 0 ? Math.min(share, 1) : 0);

/** The squared distance from a place to a triangle. Writes the barycentric weights of the closest place on it. */
export function closestOnTriangle(
  { points, positions }: Pick<Geometry, 'points' | 'positions'>,
  triangle: number,
  place: Float64Array,
  at: number,
  weights: Float64Array,
): number {
  const a = 3 * points[3 * triangle];
  const b = 3 * points[3 * triangle + 1];
  const c = 3 * points[3 * triangle + 2];
  let uu = 0;
  let uv = 0;
  let vv = 0;
  let pu = 0;
  let pv = 0;
  let pp = 0;
  for (let axis = 0; axis < 3; axis++) {
    const u = positions[b + axis] - positions[a + axis];
    const v = positions[c + axis] - positions[a + axis];
    const p = place[at + axis] - positions[a + axis];
    uu += u * u;
    uv += u * v;
    vv += v * v;
    pu += p * u;
    pv += p * v;
    pp += p * p;
  }
  const determinant = uu * vv - uv * uv;
  let s = (vv * pu - uv * pv) / determinant;
  let t = (uu * pv - uv * pu) / determinant;
  let distance = pp - s * pu - t * pv;
  if (!(s >= 0 && t >= 0 && s + t <= 1 && determinant > 1e-12 * uu * vv)) {
    // The closest place is on one of the three sides.
    const ww = uu - 2 * uv + vv;
    const pw = pv - pu - uv + uu;
    const alongU = clampShare(pu / uu);
    const alongV = clampShare(pv / vv);
    const alongW = clampShare(pw / ww);
    const toU = pp + alongU * (alongU * uu - 2 * pu);
    const toV = pp + alongV * (alongV * vv - 2 * pv);
    const toW = pp - 2 * pu + uu + alongW * (alongW * ww - 2 * pw);
    distance = Math.min(toU, toV, toW);
    s = distance === toU ? alongU : distance === toV ? 0 : 1 - alongW;
    t = distance === toU ? 0 : distance === toV ? alongV : alongW;
  }
  weights[0] = 1 - t - s;
  weights[1] = s;
  weights[2] = t;
  return Math.max(0, distance);
}
