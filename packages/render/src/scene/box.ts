import type { mat4, vec3 } from '@gltf-transform/core';
import { along, lengthOf, minus } from '../vector.js';

export interface Box {
  min: vec3;
  max: vec3;
}

export interface Sphere {
  center: vec3;
  radius: number;
}

export const emptyBox = (): Box => ({ min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity] });

export const isEmpty = ({ min, max }: Box): boolean => !(min[0] <= max[0]);

export function sphereAround({ min, max }: Box): Sphere {
  const diagonal = minus(max, min);
  return { center: along(min, diagonal, 0.5), radius: lengthOf(diagonal) / 2 };
}

/** Grows a box around transformed points. Those that are not finite are passed over. */
export function include(box: Box, positions: Float32Array, m: Readonly<mat4>): Box {
  for (let axis = 0; axis < 3; axis++) {
    const [x, y, z, offset] = [m[axis], m[4 + axis], m[8 + axis], m[12 + axis]];
    let low = box.min[axis];
    let high = box.max[axis];
    for (let at = 0; at < positions.length; at += 3) {
      const value = x * positions[at] + y * positions[at + 1] + z * positions[at + 2] + offset;
      if (value < low && value > -Infinity) low = value;
      if (value > high && value < Infinity) high = value;
    }
    box.min[axis] = low;
    box.max[axis] = high;
  }
  return box;
}
