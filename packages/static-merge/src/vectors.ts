import type { mat4, vec3 } from '@gltf-transform/core';
import { axisScales, isSheared } from '@meshwright/core/internal';
import { cross, lengthOf, minus, scaled, vectorAt } from '@meshwright/render/internal';

export type Matrix = Readonly<mat4>;

/** NaN for a vector without length. */
export const unit = (a: vec3): vec3 => scaled(a, 1 / lengthOf(a));

export const perpendicularTo = (a: vec3): vec3 => unit(cross(a, Math.abs(a[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0]));

export const transformVector = (m: Matrix, [x, y, z]: vec3): vec3 => [
  m[0] * x + m[4] * y + m[8] * z,
  m[1] * x + m[5] * y + m[9] * z,
  m[2] * x + m[6] * y + m[10] * z,
];

export const axesOf = (m: Matrix): [vec3, vec3, vec3] => [vectorAt(m, 0), vectorAt(m, 4), vectorAt(m, 8)];

export const isIdentity = (m: Matrix): boolean => m.every((value, at) => value === (at % 5 === 0 ? 1 : 0));

/** The factor by which a matrix scales all lengths, or null when that depends on their direction. */
export function uniformScale(m: Matrix): number | null {
  const scales = axisScales(m);
  return Math.max(...scales) <= 1.0001 * Math.min(...scales) && !isSheared(m) ? scales[0] : null;
}

export interface Box {
  min: vec3;
  max: vec3;
}

export function boxOf(points: ArrayLike<number>): Box {
  const box: Box = { min: [0, 0, 0], max: [0, 0, 0] };
  for (let axis = 0; axis < 3; axis++) {
    let [min, max] = [Infinity, -Infinity];
    for (let at = axis; at < points.length; at += 3) {
      if (points[at] < min) min = points[at];
      if (points[at] > max) max = points[at];
    }
    [box.min[axis], box.max[axis]] = [min, max];
  }
  return box;
}

export const longestSide = ({ min, max }: Box): number => Math.max(...minus(max, min));
