import type { mat4 } from '@gltf-transform/core';
import { determinant, multiply } from '@meshwright/core/internal';
import { transformPoint, uniformScale } from '../scene/affine.js';
import { Ray } from '../trace/ray.js';
import { TriangleTree } from '../trace/triangle-tree.js';
import type { Assembly, Member } from './assemblies.js';
import type { Shape } from './shapes.js';

/** Bounds the memory, at about 150 bytes for each. */
export const MAX_COVER_TRIANGLES = 3_000_000;

/** What hides things in an assembly, in a space where it lies about the origin and has a diagonal of 1. */
export interface Cover {
  ray: Ray;
  toUnit: mat4;
  /** The diagonal, in the assembly's own space. */
  size: number;
  /** Some of it was left out, as there is too much. */
  isPartial: boolean;
}

/** Writes nine coordinates, in the order in which the front winds anticlockwise. */
export function placeTriangle(
  { positions, corners }: Shape,
  triangle: number,
  matrix: Readonly<mat4>,
  mirrored: boolean,
  out: Float64Array,
): void {
  for (let corner = 0; corner < 3; corner++) {
    const at = 3 * corners[3 * triangle + (mirrored ? 2 - corner : corner)];
    transformPoint(matrix, positions[at], positions[at + 1], positions[at + 2], out, 3 * corner);
  }
}

function forEachTriangle(members: Member[], visit: (corners: Float64Array, member: Member) => void): void {
  const corners = new Float64Array(9);
  for (const member of members) {
    const mirrored = determinant(member.matrix) < 0;
    for (const triangle of member.triangles) {
      placeTriangle(member.shape, triangle, member.matrix, mirrored, corners);
      visit(corners, member);
    }
  }
}

/** Null when nothing in the assembly hides anything. */
export function buildCover(assembly: Assembly): Cover | null {
  const solid = assembly.members.filter(({ covers, matrix }) => covers !== 'none' && matrix.every(Number.isFinite));
  let count = 0;
  const members = solid.filter(({ triangles }) => {
    const fits = count + triangles.length <= MAX_COVER_TRIANGLES;
    if (fits) count += triangles.length;
    return fits;
  });
  const [min, max] = [new Float64Array(3).fill(Infinity), new Float64Array(3).fill(-Infinity)];
  forEachTriangle(members, (corners) => {
    for (let at = 0; at < 9; at++) {
      if (corners[at] < min[at % 3]) min[at % 3] = corners[at];
      if (corners[at] > max[at % 3]) max[at % 3] = corners[at];
    }
  });
  const size = Math.hypot(...max.map((value, axis) => value - min[axis]));
  if (count === 0 || !(size > 0 && size < Infinity)) return null;
  const toUnit = uniformScale(1 / size, [...min.map((value, axis) => -(value + max[axis]) / 2 / size)]);
  const [soup, twoSided] = [new Float32Array(9 * count), new Uint8Array(count)];
  let next = 0;
  forEachTriangle(
    members.map((member) => ({ ...member, matrix: multiply(toUnit, member.matrix) })),
    (corners, { covers }) => {
      for (let at = 0; at < 9; at++) soup[9 * next + at] = corners[at];
      twoSided[next++] = covers === 'both' ? 1 : 0;
    },
  );
  return { ray: new Ray(new TriangleTree(soup), twoSided), toUnit, size, isPartial: members.length < solid.length };
}
