// A quadric is a sum of squared linear functions of an offset `x`: `xᵀAx + 2bᵀx + c`. It takes ten slots of an array:
// the upper triangle of A, then b, then c. Offsets are from the point that owns it, which keeps 32-bit floats exact enough.

type Slots = Float32Array | Float64Array;

/** What each point stores. */
export const OUTLINE = 0;
/** The length of visible line, in all the views on average, that the outline quadric stands for. */
export const OUTLINE_WEIGHT = 10;
export const SHADING = 11;
export const AREA = 21;
export const POINT_SLOTS = 22;

/** Adds `weight × (x·dx + y·dy + z·dz + d)²`. */
export function addSquare(q: Slots, at: number, weight: number, x: number, y: number, z: number, d: number): void {
  const wx = weight * x;
  const wy = weight * y;
  const wz = weight * z;
  q[at] += wx * x;
  q[at + 1] += wx * y;
  q[at + 2] += wx * z;
  q[at + 3] += wy * y;
  q[at + 4] += wy * z;
  q[at + 5] += wz * z;
  if (d === 0) return;
  q[at + 6] += wx * d;
  q[at + 7] += wy * d;
  q[at + 8] += wz * d;
  q[at + 9] += weight * d * d;
}

export function valueAt(q: Float64Array, at: number, x: number, y: number, z: number): number {
  const value =
    x * (q[at] * x + 2 * (q[at + 1] * y + q[at + 2] * z + q[at + 6])) +
    y * (q[at + 3] * y + 2 * (q[at + 4] * z + q[at + 7])) +
    z * (q[at + 5] * z + 2 * q[at + 8]) +
    q[at + 9];
  return Math.max(value, 0);
}

/** Adds the quadric of `from` to that of `to`, whose own point lies at the offset `(x, y, z)`. */
export function addShifted(to: Slots, i: number, from: Slots, j: number, x: number, y: number, z: number): void {
  const bx = from[j] * x + from[j + 1] * y + from[j + 2] * z + from[j + 6];
  const by = from[j + 1] * x + from[j + 3] * y + from[j + 4] * z + from[j + 7];
  const bz = from[j + 2] * x + from[j + 4] * y + from[j + 5] * z + from[j + 8];
  for (let slot = 0; slot < 6; slot++) to[i + slot] += from[j + slot];
  to[i + 6] += bx;
  to[i + 7] += by;
  to[i + 8] += bz;
  to[i + 9] += from[j + 9] + x * (bx + from[j + 6]) + y * (by + from[j + 7]) + z * (bz + from[j + 8]);
}
