import type { Surface } from '../surface/surface.js';

/** Steps of blurring along the surface, from wide to narrow, and about how many points each then takes in. */
const NEIGHBOURHOODS = [
  { steps: 10, points: 40 },
  { steps: 3, points: 12 },
  { steps: 1, points: 4 },
];

/**
 * `found / expected` around each point, with 1 for the scene as a whole. A point has too few pixels to tell alone, so
 * each neighbourhood leans on the next wider one, and those on the piece and the part. `doubt` is the amount found at
 * which a neighbourhood counts as much as what it leans on.
 */
export function localRatio(surface: Surface, found: Float32Array, expected: Float32Array, doubt: number): Float32Array {
  const scale = totalOf(found) / totalOf(expected);
  const ratios = new Float32Array(found.length).fill(1);
  if (!(scale > 0 && scale < Infinity)) return ratios;
  const refine = (point: number, foundThere: number, expectedThere: number): void => {
    ratios[point] = (foundThere + doubt * ratios[point]) / (scale * expectedThere + doubt);
  };
  const triangleAt = new Uint32Array(found.length);
  const degrees = new Float32Array(found.length);
  for (let corner = 0; corner < surface.points.length; corner++) {
    triangleAt[surface.points[corner]] = corner / 3;
    degrees[surface.points[corner]]++;
  }
  for (const [groupOf, count] of [
    [surface.partOf, surface.parts.length],
    [surface.pieceOf, surface.areas.length],
  ] as const) {
    const sums = new Float64Array(2 * count);
    for (let point = 0; point < found.length; point++) {
      sums[2 * groupOf[triangleAt[point]]] += found[point];
      sums[2 * groupOf[triangleAt[point]] + 1] += expected[point];
    }
    for (let point = 0; point < found.length; point++)
      refine(point, sums[2 * groupOf[triangleAt[point]]], sums[2 * groupOf[triangleAt[point]] + 1]);
  }
  let pairs: Float32Array = new Float32Array(2 * found.length);
  for (let point = 0; point < found.length; point++) {
    pairs[2 * point] = found[point];
    pairs[2 * point + 1] = expected[point];
  }
  const blurred = new Map<number, Float32Array>();
  for (let step = 1; step <= NEIGHBOURHOODS[0].steps; step++) {
    pairs = blur(pairs, surface.points, degrees);
    if (NEIGHBOURHOODS.some(({ steps }) => steps === step)) blurred.set(step, pairs);
  }
  for (const { steps, points } of NEIGHBOURHOODS) {
    const means = blurred.get(steps) as Float32Array;
    for (let point = 0; point < found.length; point++)
      refine(point, points * means[2 * point], points * means[2 * point + 1]);
  }
  return ratios;
}

export function totalOf(values: Float32Array): number {
  let total = 0;
  for (let at = 0; at < values.length; at++) total += values[at];
  return total;
}

/** Gives each point the mean over its triangles. */
function blur(pairs: Float32Array, points: Uint32Array, degrees: Float32Array): Float32Array {
  const means = new Float32Array(pairs.length);
  for (let corner = 0; corner < points.length; corner += 3) {
    const a = 2 * points[corner];
    const b = 2 * points[corner + 1];
    const c = 2 * points[corner + 2];
    for (let at = 0; at < 2; at++) {
      const sum = pairs[a + at] + pairs[b + at] + pairs[c + at];
      means[a + at] += sum;
      means[b + at] += sum;
      means[c + at] += sum;
    }
  }
  for (let at = 0; at < means.length; at++) means[at] /= 3 * degrees[at >> 1] || 1;
  return means;
}
