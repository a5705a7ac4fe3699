import type { WorkingMesh } from '../collapse/working-mesh.js';
import { zOrder } from '../z-order.js';

const LEAF_SIZE = 8;

/** Bounding boxes over the triangles that remain: a complete binary tree, in which node `n` has `2n` and `2n + 1`. */
export class BoxTree {
  private readonly triangles: Uint32Array;
  private readonly firstLeaf: number;
  /** For each node, its minima and then its maxima. */
  private readonly boxes: Float64Array;

  constructor({ removed, points, positions, partSizes }: WorkingMesh) {
    const keys = new BigUint64Array(partSizes.reduce((sum, size) => sum + size, 0));
    // Each key is a triangle's number, with its place on the curve in the upper half.
    const halves = new Uint32Array(keys.buffer);
    for (let triangle = 0, at = 0; triangle < removed.length; triangle++) {
      if (removed[triangle]) continue;
      const point = 3 * points[3 * triangle];
      halves[at++] = triangle;
      halves[at++] = zOrder(positions[point], positions[point + 1], positions[point + 2]);
    }
    keys.sort();
    this.triangles = new Uint32Array(keys.length);
    this.firstLeaf = 2 ** Math.ceil(Math.log2(keys.length / LEAF_SIZE + 1));
    const boxes = new Float64Array(12 * this.firstLeaf);
    for (let at = 0; at < boxes.length; at++) boxes[at] = at % 6 < 3 ? Infinity : -Infinity;
    for (let slot = 0; slot < keys.length; slot++) {
      const triangle = halves[2 * slot];
      const box = 6 * (this.firstLeaf + Math.floor(slot / LEAF_SIZE));
      this.triangles[slot] = triangle;
      for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
        for (let axis = 0; axis < 3; axis++) {
          const value = positions[3 * points[corner] + axis];
          if (value < boxes[box + axis]) boxes[box + axis] = value;
          if (value > boxes[box + 3 + axis]) boxes[box + 3 + axis] = value;
        }
      }
    }
    for (let node = this.firstLeaf - 1; node > 0; node--) {
      for (let at = 0; at < 6; at++)
        boxes[6 * node + at] = (at < 3 ? Math.min : Math.max)(boxes[12 * node + at], boxes[12 * node + 6 + at]);
    }
    this.boxes = boxes;
  }

  /** Visits triangles that may lie within a squared distance of a place. `visit` gives the distance to go on with. */
  search(place: Float64Array, at: number, within: number, visit: (triangle: number) => number, node = 1): number {
    let limit = within;
    if (node >= this.firstLeaf) {
      const first = LEAF_SIZE * (node - this.firstLeaf);
      const end = Math.min(first + LEAF_SIZE, this.triangles.length);
      for (let slot = first; slot < end && limit > 0; slot++) limit = visit(this.triangles[slot]);
      return limit;
    }
    const left = this.distanceTo(2 * node, place, at);
    const right = this.distanceTo(2 * node + 1, place, at);
    const nearer = 2 * node + (left <= right ? 0 : 1);
    if (Math.min(left, right) < limit) limit = this.search(place, at, limit, visit, nearer);
    if (Math.max(left, right) < limit) limit = this.search(place, at, limit, visit, nearer ^ 1);
    return limit;
  }

  private distanceTo(node: number, place: Float64Array, at: number): number {
    let sum = 0;
    for (let axis = 0; axis < 3; axis++) {
      sum +=
        Math.max(
          0,
          this.boxes[6 * node + axis] - place[at + axis],
          place[at + axis] - this.boxes[6 * node + 3 + axis],
        ) ** 2;
    }
    return sum;
  }
}
