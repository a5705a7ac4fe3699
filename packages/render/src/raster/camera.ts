import type { mat4, vec3 } from '@gltf-transform/core';
import { type Box, isEmpty, sphereAround } from '../scene/box.js';
import { along, cross, dot, lengthOf, minus, unit } from '../vector.js';

/** A square perspective camera. In its own space it looks down -Z, with +Y up. */
export interface Camera {
  eye: vec3;
  right: vec3;
  up: vec3;
  back: vec3;
  /** The tangent of half its field of view. */
  spread: number;
  near: number;
  far: number;
}

export const spreadOf = (degrees: number): number => Math.tan((degrees * Math.PI) / 360);

const ORBIT_SPREAD = spreadOf(35);
const GOLDEN_ANGLE = 2.39996;

export function axesOf(back: vec3): Pick<Camera, 'right' | 'up' | 'back'> {
  const level = cross([0, 1, 0], back);
  const right: vec3 = lengthOf(level) > 1e-6 ? unit(level) : [1, 0, 0];
  return { right, up: cross(back, right), back };
}

/** Angles in radians: about +Y starting from +Z, and above the horizon. */
export const directionOf = (azimuth: number, elevation: number): vec3 => [
  Math.cos(elevation) * Math.sin(azimuth),
  Math.sin(elevation),
  Math.cos(elevation) * Math.cos(azimuth),
];

/** The outside views spiral down from above the model to a little below it. */
export const orbitDirection = (view: number, views: number): vec3 =>
  directionOf(0.5 + view * GOLDEN_ANGLE, Math.asin(0.8 - (1.25 * (view + 0.5)) / views));

/** Looks at a box from the side `back`, from as near as shows all its corners. */
export function frameBox(given: Box, back: vec3): Camera {
  const box: Box = isEmpty(given) ? { min: [0, 0, 0], max: [0, 0, 0] } : given;
  const { center, radius } = sphereAround(box);
  const axes = axesOf(back);
  const distances = Array.from({ length: 8 }, (_, corner) => {
    const offset = minus([0, 1, 2].map((axis) => ((corner >> axis) & 1 ? box.max : box.min)[axis]) as vec3, center);
    const aside = Math.max(Math.abs(dot(offset, axes.right)), Math.abs(dot(offset, axes.up)));
    return dot(offset, back) + aside / ORBIT_SPREAD;
  });
  const [distance, reach] = radius > 0 ? [Math.max(...distances), radius] : [3, 1];
  const near = Math.max(distance - 1.2 * reach, reach / 20);
  return { eye: along(center, back, distance), ...axes, spread: ORBIT_SPREAD, near, far: distance + 2 * reach };
}

/** Writes the matrix from a draw's own space to the camera's, as three rows of four. */
export function toCameraSpace({ eye, right, up, back }: Camera, m: Readonly<mat4>, rows: Float64Array): void {
  for (let row = 0; row < 3; row++) {
    const axis = row === 0 ? right : row === 1 ? up : back;
    for (let column = 0; column < 3; column++)
      rows[4 * row + column] = axis[0] * m[4 * column] + axis[1] * m[4 * column + 1] + axis[2] * m[4 * column + 2];
    rows[4 * row + 3] = axis[0] * (m[12] - eye[0]) + axis[1] * (m[13] - eye[1]) + axis[2] * (m[14] - eye[2]);
  }
}
