import type { mat4 } from '@gltf-transform/core';
import { determinant } from '@meshwright/core/internal';

/** Writes `m × (x, y, z)` to three slots of `out`. */
export function transformPoint(
  m: Readonly<mat4>,
  x: number,
  y: number,
  z: number,
  out: Float64Array,
  at: number,
): void {
  out[at] = m[0] * x + m[4] * y + m[8] * z + m[12];
  out[at + 1] = m[1] * x + m[5] * y + m[9] * z + m[13];
  out[at + 2] = m[2] * x + m[6] * y + m[10] * z + m[14];
}

export function invert(m: Readonly<mat4>): mat4 {
  const scale = 1 / determinant(m);
  const inverse = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1] as mat4;
  for (let row = 0; row < 3; row++) {
    const [a, b] = [4 * ((row + 1) % 3), 4 * ((row + 2) % 3)];
    for (let column = 0; column < 3; column++) {
      const [i, j] = [(column + 1) % 3, (column + 2) % 3];
      inverse[4 * column + row] = (m[a + i] * m[b + j] - m[a + j] * m[b + i]) * scale;
    }
    inverse[12 + row] = -(inverse[row] * m[12] + inverse[4 + row] * m[13] + inverse[8 + row] * m[14]);
  }
  return inverse;
}

export const uniformScale = (scale: number, [x, y, z]: readonly number[]): mat4 => [
  scale,
  0,
  0,
  0,
  0,
  scale,
  0,
  0,
  0,
  0,
  scale,
  0,
  x,
  y,
  z,
  1,
];
