import { PIXEL, SATURATION } from '../weights.js';
import { AREA, OUTLINE, OUTLINE_WEIGHT, SHADING, valueAt } from './quadric.js';

/** Against the quadric's trace. It keeps a point from running off in a direction that hardly matters. */
const DAMPING = 0.001;

/** Finds the best place on an edge, then leaves the edge in the directions where that clearly pays. */
export function findPlace(sum: Float64Array, edge: Float64Array, place: Float64Array): void {
  const x = edge[0];
  const y = edge[1];
  const z = edge[2];
  // The price is not linear in the two quadrics, so they are balanced by their slopes at the edge's middle.
  place[0] = x / 2;
  place[1] = y / 2;
  place[2] = z / 2;
  const outline = valueAt(sum, OUTLINE, place) / (sum[OUTLINE_WEIGHT] + 1e-30);
  const shading = valueAt(sum, SHADING, place) / (SATURATION * sum[AREA] + 1e-30);
  const balance = Math.sqrt((1 + shading) / (outline + PIXEL * PIXEL));
  const xx = sum[SHADING] + balance * sum[OUTLINE];
  const xy = sum[SHADING + 1] + balance * sum[OUTLINE + 1];
  const xz = sum[SHADING + 2] + balance * sum[OUTLINE + 2];
  const yy = sum[SHADING + 3] + balance * sum[OUTLINE + 3];
  const yz = sum[SHADING + 4] + balance * sum[OUTLINE + 4];
  const zz = sum[SHADING + 5] + balance * sum[OUTLINE + 5];
  const bx = sum[SHADING + 6] + balance * sum[OUTLINE + 6];
  const by = sum[SHADING + 7] + balance * sum[OUTLINE + 7];
  const bz = sum[SHADING + 8] + balance * sum[OUTLINE + 8];

  const ax = xx * x + xy * y + xz * z;
  const ay = xy * x + yy * y + yz * z;
  const az = xz * x + yz * y + zz * z;
  const squaredLength = x * x + y * y + z * z;
  const trace = xx + yy + zz;
  const curvature = ax * x + ay * y + az * z;
  // Where sliding is free, a point of the original is the best place, as it needs no rounding.
  const best = curvature > 1e-6 * trace * squaredLength ? -(bx * x + by * y + bz * z) / curvature : 0;
  const share = best > 1 ? 1 : best > 1e-6 ? best : 0;

  const gx = ax * share + bx;
  const gy = ay * share + by;
  const gz = az * share + bz;
  const a = xx + DAMPING * trace;
  const d = yy + DAMPING * trace;
  const f = zz + DAMPING * trace;
  const c0 = d * f - yz * yz;
  const c1 = xz * yz - xy * f;
  const c2 = xy * yz - xz * d;
  const c4 = xy * xz - a * yz;
  const scale = -1 / (a * c0 + xy * c1 + xz * c2);
  const dx = scale * (c0 * gx + c1 * gy + c2 * gz);
  const dy = scale * (c1 * gx + (a * f - xz * xz) * gy + c4 * gz);
  const dz = scale * (c2 * gx + c4 * gy + (a * d - xy * xy) * gz);
  const step = dx * dx + dy * dy + dz * dz;
  const leaves = step > 1e-8 * squaredLength && step < squaredLength;
  place[0] = share * x + (leaves ? dx : 0);
  place[1] = share * y + (leaves ? dy : 0);
  place[2] = share * z + (leaves ? dz : 0);
}
