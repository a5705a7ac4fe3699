// A quadric is a sum of squared linear functions of an offset `x`: `xᵀAx + 2bᵀx + c`. It takes ten slots of an array:
// the upper triangle of A, then b, then c. Offsets are from the point that owns it, which keeps 32-bit floats exact
// enough. Vectors are passed in arrays, since V8 allocates for each fraction that is passed to a call.

export const QUADRIC_SLOTS = 10;
/** The slot of `c`, which is the value at the point itself. */
export const CONSTANT = 9;

/** What each point stores. */
export const OUTLINE = 0;
export const SHADING = 10;
/** The length of visible line, in all the views on average, that the outline quadric stands for. */
export const OUTLINE_WEIGHT = 20;
export const AREA = 21;
export const POINT_SLOTS = 22;

/** Adds `weight × (v·x)²`, where `square` holds the vector `v` and then the weight. */
export function addSquare(q: Float32Array, at: number, square: Float64Array): void {
  const x = square[0];
  const y = square[1];
  const z = square[2];
  const weight = square[3];
  q[at] += weight * x * x;
  q[at + 1] += weight * x * y;
  q[at + 2] += weight * x * z;
  q[at + 3] += weight * y * y;
  q[at + 4] += weight * y * z;
  q[at + 5] += weight * z * z;
}

export function valueAt(q: Float64Array, at: number, offset: Float64Array): number {
  const x = offset[0];
  const y = offset[1];
  const z = offset[2];
  const value =
    x * (q[at] * x + 2 * (q[at + 1] * y + q[at + 2] * z + q[at + 6])) +
    y * (q[at + 3] * y + 2 * (q[at + 4] * z + q[at + 7])) +
    z * (q[at + 5] * z + 2 * q[at + 8]) +
    q[at + 9];
  return Math.abs(value);
}

/** Adds up what two points store, about the first. `edge` leads from the first to the second. */
export function loadSum(sum: Float64Array, q: Float32Array, first: number, second: number, edge: Float64Array): void {
  const x = edge[0];
  const y = edge[1];
  const z = edge[2];
  for (let at = OUTLINE; at <= SHADING; at += QUADRIC_SLOTS) {
    const i = first + at;
    const j = second + at;
    const bx = q[j + 6] - (q[j] * x + q[j + 1] * y + q[j + 2] * z);
    const by = q[j + 7] - (q[j + 1] * x + q[j + 3] * y + q[j + 4] * z);
    const bz = q[j + 8] - (q[j + 2] * x + q[j + 4] * y + q[j + 5] * z);
    sum[at] = q[i] + q[j];
    sum[at + 1] = q[i + 1] + q[j + 1];
    sum[at + 2] = q[i + 2] + q[j + 2];
    sum[at + 3] = q[i + 3] + q[j + 3];
    sum[at + 4] = q[i + 4] + q[j + 4];
    sum[at + 5] = q[i + 5] + q[j + 5];
    sum[at + 6] = q[i + 6] + bx;
    sum[at + 7] = q[i + 7] + by;
    sum[at + 8] = q[i + 8] + bz;
    sum[at + 9] = q[i + 9] + q[j + 9] - x * (bx + q[j + 6]) - y * (by + q[j + 7]) - z * (bz + q[j + 8]);
  }
  sum[OUTLINE_WEIGHT] = q[first + OUTLINE_WEIGHT] + q[second + OUTLINE_WEIGHT];
  sum[AREA] = q[first + AREA] + q[second + AREA];
}

/** Stores a sum for a point that lies at `place`. */
export function storeSum(sum: Float64Array, q: Float32Array, point: number, place: Float64Array): void {
  const x = place[0];
  const y = place[1];
  const z = place[2];
  for (let slot = 0; slot < POINT_SLOTS; slot++) q[point + slot] = sum[slot];
  for (let at = OUTLINE; at <= SHADING; at += QUADRIC_SLOTS) {
    q[point + at + 6] = sum[at] * x + sum[at + 1] * y + sum[at + 2] * z + sum[at + 6];
    q[point + at + 7] = sum[at + 1] * x + sum[at + 3] * y + sum[at + 4] * z + sum[at + 7];
    q[point + at + 8] = sum[at + 2] * x + sum[at + 4] * y + sum[at + 5] * z + sum[at + 8];
    q[point + at + CONSTANT] = valueAt(sum, at, place);
  }
}
