import { createForest, labelSets, unite } from '@meshwright/core/internal';
import { faceNormal, type Geometry, type Islands, type Layer, type Pieces } from './surface.js';

/** Groups items into the sets that triangles connect. `items` gives one for each corner. */
function connect(items: Uint32Array, itemCount: number): { labels: Uint32Array; count: number } {
  const labels = createForest(itemCount);
  for (let corner = 0; corner < items.length; corner += 3) {
    unite(labels, items[corner], items[corner + 1]);
    unite(labels, items[corner], items[corner + 2]);
  }
  return { labels, count: labelSets(labels) };
}

/** The least and the greatest of each of `size` values, over the items of each set. */
function rangesOf(
  values: Float32Array | Float64Array,
  size: number,
  labels: Uint32Array,
  count: number,
): { min: Float64Array; max: Float64Array } {
  const [min, max] = [new Float64Array(size * count).fill(Infinity), new Float64Array(size * count).fill(-Infinity)];
  for (let item = 0; item < labels.length; item++) {
    for (let at = 0; at < size; at++) {
      const value = values[size * item + at];
      const slot = size * labels[item] + at;
      if (value < min[slot]) min[slot] = value;
      if (value > max[slot]) max[slot] = value;
    }
  }
  return { min, max };
}

export function findPieces({ points, positions, partOf }: Geometry): Pieces {
  const { labels, count } = connect(points, positions.length / 3);
  const pieces = {
    pieceOf: new Uint32Array(partOf.length),
    triangles: new Uint32Array(count),
    areas: new Float64Array(count),
    spheres: new Float64Array(4 * count),
  };
  const normal = new Float64Array(3);
  for (let triangle = 0; triangle < partOf.length; triangle++) {
    const piece = labels[points[3 * triangle]];
    pieces.pieceOf[triangle] = piece;
    pieces.triangles[piece]++;
    pieces.areas[piece] += faceNormal(positions, points, triangle, normal);
  }
  const { min, max } = rangesOf(positions, 3, labels, count);
  for (let piece = 0, at = 0; piece < count; piece++, at += 3) {
    for (let axis = 0; axis < 3; axis++) pieces.spheres[4 * piece + axis] = (min[at + axis] + max[at + axis]) / 2;
    pieces.spheres[4 * piece + 3] =
      Math.hypot(max[at] - min[at], max[at + 1] - min[at + 1], max[at + 2] - min[at + 2]) / 2;
  }
  return pieces;
}

export function findIslands({ wedges, count, values, size }: Layer): Islands {
  const { labels, count: islandCount } = connect(wedges, count);
  const { min, max } = rangesOf(values, size, labels, islandCount);
  return { labels, min, max };
}
