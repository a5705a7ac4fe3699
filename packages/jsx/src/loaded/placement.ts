import type { GLTF, mat4 } from '@gltf-transform/core';
import { axisScales, compose, determinant } from '@meshwright/core/internal';

export interface Placement {
  position: readonly number[];
  quaternion: readonly number[];
  scale: readonly number[];
}

export const UNMOVED: Placement = { position: [0, 0, 0], quaternion: [0, 0, 0, 1], scale: [1, 1, 1] };

export const matrixOf = ({ position, quaternion, scale }: Placement): mat4 => compose(position, quaternion, scale);

export function placementOf({ matrix, translation, rotation, scale }: GLTF.INode): Placement {
  if (matrix) return decompose(matrix as mat4);
  return {
    position: translation ?? UNMOVED.position,
    quaternion: rotation ?? UNMOVED.quaternion,
    scale: scale ?? UNMOVED.scale,
  };
}

/** With the choices of three.js: a mirror goes to X, and a flat matrix keeps only its translation. */
function decompose(matrix: mat4): Placement {
  const position = matrix.slice(12, 15);
  const sign = Math.sign(determinant(matrix));
  if (sign === 0) return { ...UNMOVED, position };
  const scale = axisScales(matrix).map((length, axis) => (axis === 0 ? sign * length : length));
  const at = (row: number, column: number): number => matrix[4 * column + row] / scale[column];
  const trace = at(0, 0) + at(1, 1) + at(2, 2);
  if (trace > 0) {
    const divisor = 2 * Math.sqrt(trace + 1);
    const vector = [at(2, 1) - at(1, 2), at(0, 2) - at(2, 0), at(1, 0) - at(0, 1)];
    return { position, scale, quaternion: [...vector.map((part) => part / divisor), divisor / 4] };
  }
  const i = at(0, 0) > at(1, 1) && at(0, 0) > at(2, 2) ? 0 : at(1, 1) > at(2, 2) ? 1 : 2;
  const [j, k] = [(i + 1) % 3, (i + 2) % 3];
  const divisor = 2 * Math.sqrt(1 + at(i, i) - at(j, j) - at(k, k));
  const quaternion = [0, 0, 0, (at(k, j) - at(j, k)) / divisor];
  quaternion[i] = divisor / 4;
  quaternion[j] = (at(i, j) + at(j, i)) / divisor;
  quaternion[k] = (at(i, k) + at(k, i)) / divisor;
  return { position, scale, quaternion };
}

/** Angles in the order XYZ. Within `slack` of gimbal lock, where X and Z are one axis, X takes the whole turn. */
export function eulerOf(quaternion: readonly number[], slack: number): number[] {
  const length = Math.hypot(...quaternion);
  const m = compose(
    undefined,
    quaternion.map((part) => part / length),
  );
  const cosine = Math.hypot(m[0], m[4]);
  if (cosine < slack) return [Math.atan2(m[6], m[5]), (Math.sign(m[8]) * Math.PI) / 2, 0];
  const angles = [Math.atan2(-m[9], m[10]), Math.atan2(m[8], cosine), Math.atan2(-m[4], m[0])];
  if (m[10] >= 0 || m[0] >= 0) return angles;
  // The same turn without half turns about X and Z, such as [0, 2, 0] for [π, 1.14, π].
  return angles.map((angle, axis) => (axis === 1 ? -1 : 1) * (angle - (angle < 0 ? -Math.PI : Math.PI)));
}
