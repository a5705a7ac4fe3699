import type { vec3 } from '@gltf-transform/core';
import { type Box, isEmpty, sphereAround } from '../scene/box.js';
import { boundsOf, type Draw } from '../scene/stage.js';
import { minus } from '../vector.js';
import { buildTree, type Tree } from './tree.js';

/** Each copy of an instanced mesh takes memory here, about 80 bytes for a triangle. */
export const MAX_TRIANGLES = 8_000_000;

export const HIDES_FROM_FRONT = 1;
export const HIDES_FROM_BEHIND = 2;

/** All that a model draws at rest, as one mesh that can be searched. Lines and points are triangles without area. */
export interface Surface {
  draws: readonly Draw[];
  /** Positions are relative to this centre of the model, so that they keep their precision. */
  origin: vec3;
  radius: number;
  positions: Float32Array;
  /** Front faces wind counter-clockwise. */
  corners: Uint32Array;
  /** The first triangle of each draw, and then the count of all. */
  starts: Uint32Array;
  /** For each triangle: from which sides it hides what is behind it. */
  hides: Uint8Array;
  /** The area of all triangles before each one, and then of all. */
  areas: Float64Array;
  tree: Tree;
}

export const countElements = (draws: readonly Draw[]): number =>
  draws.reduce((sum, { part }) => sum + part.geometry.corners.length / 3, 0);

/** Null when the model draws nothing, or more than `MAX_TRIANGLES`. */
export function buildSurface(draws: readonly Draw[], box: Box = boundsOf(draws)): Surface | null {
  const count = countElements(draws);
  if (count > MAX_TRIANGLES || isEmpty(box)) return null;
  const { center: origin, radius } = sphereAround(box);
  const positions = new Float32Array(draws.reduce((sum, { shape }) => sum + shape.positions.length, 0));
  const [corners, hides, starts] = [
    new Uint32Array(3 * count),
    new Uint8Array(count),
    new Uint32Array(draws.length + 1),
  ];
  let firstVertex = 0;
  draws.forEach((draw, index) => {
    const { geometry, look } = draw.part;
    placeVertices(draw, origin, positions, 3 * firstVertex);
    placeCorners(draw, firstVertex, corners, 3 * starts[index]);
    firstVertex += draw.shape.positions.length / 3;
    starts[index + 1] = starts[index] + geometry.corners.length / 3;
    if (look.blended || look.cutoff > 0 || look.transmission > 0) return;
    hides.fill(HIDES_FROM_FRONT | (look.doubleSided ? HIDES_FROM_BEHIND : 0), starts[index], starts[index + 1]);
  });
  const tree = buildTree(positions, corners, minus(box.min, origin), Math.max(...minus(box.max, box.min)));
  return { draws, origin, radius, positions, corners, starts, hides, areas: sumAreas(positions, corners), tree };
}

function placeVertices(
  { shape: { positions }, matrix: m }: Draw,
  origin: vec3,
  into: Float32Array,
  start: number,
): void {
  for (let axis = 0; axis < 3; axis++) {
    const [x, y, z, offset] = [m[axis], m[4 + axis], m[8 + axis], m[12 + axis] - origin[axis]];
    for (let at = 0; at < positions.length; at += 3)
      into[start + at + axis] = x * positions[at] + y * positions[at + 1] + z * positions[at + 2] + offset;
  }
}

function placeCorners({ part, mirrored }: Draw, firstVertex: number, into: Uint32Array, start: number): void {
  const { corners } = part.geometry;
  for (let at = 0; at < corners.length; at += 3) {
    into[start + at] = firstVertex + corners[at];
    into[start + at + 1] = firstVertex + corners[at + (mirrored ? 2 : 1)];
    into[start + at + 2] = firstVertex + corners[at + (mirrored ? 1 : 2)];
  }
}

/** From `loadTriangle`: the first corner, the edges to the other two, and their cross product. */
export const triangle = new Float64Array(12);

export function loadTriangle(positions: Float32Array, corners: Uint32Array, index: number): void {
  const a = 3 * corners[3 * index];
  const b = 3 * corners[3 * index + 1];
  const c = 3 * corners[3 * index + 2];
  for (let axis = 0; axis < 3; axis++) {
    triangle[axis] = positions[a + axis];
    triangle[3 + axis] = positions[b + axis] - positions[a + axis];
    triangle[6 + axis] = positions[c + axis] - positions[a + axis];
  }
  triangle[9] = triangle[4] * triangle[8] - triangle[5] * triangle[7];
  triangle[10] = triangle[5] * triangle[6] - triangle[3] * triangle[8];
  triangle[11] = triangle[3] * triangle[7] - triangle[4] * triangle[6];
}

function sumAreas(positions: Float32Array, corners: Uint32Array): Float64Array {
  const areas = new Float64Array(corners.length / 3 + 1);
  for (let index = 1; index < areas.length; index++) {
    loadTriangle(positions, corners, index - 1);
    const area = Math.sqrt(triangle[9] * triangle[9] + triangle[10] * triangle[10] + triangle[11] * triangle[11]) / 2;
    areas[index] = areas[index - 1] + (area < Infinity ? area : 0);
  }
  return areas;
}
