import type { mat4, vec3 } from '@gltf-transform/core';

// For set-up code. The hot loops spell their arithmetic out, as these allocate.
type Vector = Readonly<vec3>;

export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export const cross = (a: Vector, b: Vector): vec3 => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** `a + b × factor`. */
export const along = (a: Vector, b: Vector, factor: number): vec3 => [
  a[0] + b[0] * factor,
  a[1] + b[1] * factor,
  a[2] + b[2] * factor,
];

export const minus = (a: Vector, b: Vector): vec3 => along(a, b, -1);

export const scaled = (a: Vector, factor: number): vec3 => [a[0] * factor, a[1] * factor, a[2] * factor];

export const lengthOf = (a: Vector): number => Math.sqrt(dot(a, a));

export const unit = (a: Vector): vec3 => scaled(a, 1 / (lengthOf(a) || 1));

export const vectorAt = (values: ArrayLike<number>, at: number): vec3 => [values[at], values[at + 1], values[at + 2]];

export const transformed = (m: Readonly<mat4>, [x, y, z]: Vector): vec3 => [
  m[0] * x + m[4] * y + m[8] * z + m[12],
  m[1] * x + m[5] * y + m[9] * z + m[13],
  m[2] * x + m[6] * y + m[10] * z + m[14],
];
