import type { Accessor, mat4 } from '@gltf-transform/core';

export class Box {
  readonly min = [Infinity, Infinity, Infinity];
  readonly max = [-Infinity, -Infinity, -Infinity];

  isEmpty(): boolean {
    return !(this.min[0] <= this.max[0]);
  }

  longestSide(): number {
    return this.isEmpty() ? 0 : Math.max(...this.max.map((end, axis) => end - this.min[axis]));
  }

  add(point: ArrayLike<number>): this {
    for (let axis = 0; axis < 3; axis++) {
      if (point[axis] < this.min[axis]) this.min[axis] = point[axis];
      if (point[axis] > this.max[axis]) this.max[axis] = point[axis];
    }
    return this;
  }

  join(other: Box): this {
    return other.isEmpty() ? this : this.add(other.min).add(other.max);
  }

  /** The box around this one after a transform. */
  moved(m: Readonly<mat4>): Box {
    const box = new Box();
    for (let row = 0; row < 3 && !this.isEmpty(); row++) {
      box.min[row] = box.max[row] = m[12 + row];
      for (let axis = 0; axis < 3; axis++) {
        const [a, b] = [m[4 * axis + row] * this.min[axis], m[4 * axis + row] * this.max[axis]];
        box.min[row] += Math.min(a, b);
        box.max[row] += Math.max(a, b);
      }
    }
    return box;
  }

  /** The distance from a point to the farthest corner. */
  reachFrom(point: ArrayLike<number>): number {
    if (this.isEmpty()) return 0;
    return Math.hypot(...this.min.map((start, axis) => Math.max(point[axis] - start, this.max[axis] - point[axis])));
  }
}

export function boxOf(positions: Accessor | null): Box {
  if (!positions?.getCount()) return new Box();
  return new Box().add(positions.getMinNormalized([])).add(positions.getMaxNormalized([]));
}
