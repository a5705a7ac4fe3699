import type { Accessor, Mesh, mat4 } from '@gltf-transform/core';
import { transformPoint } from './affine.js';
import { unitOf } from './attributes.js';

/** Minima, then maxima. */
export type Box = number[];

export const emptyBox = (): Box => [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
export const sizeOf = (box: Box): number => Math.max(box[3] - box[0], box[4] - box[1], box[5] - box[2]);

function include(box: Box, axis: number, value: number): void {
  if (!Number.isFinite(value)) return;
  if (value < box[axis]) box[axis] = value;
  if (value > box[3 + axis]) box[3 + axis] = value;
}

export function boxOf(mesh: Mesh): Box {
  const box = emptyBox();
  for (const primitive of mesh.listPrimitives()) {
    const accessor = primitive.getAttribute('POSITION');
    const positions = accessor?.getArray();
    if (!positions) continue;
    const unit = unitOf(accessor as Accessor);
    const indices = primitive.getIndices()?.getArray();
    // Many primitives may each use a little of one large accessor.
    const sparse = indices && indices.length < positions.length ? indices : undefined;
    const count = sparse ? sparse.length : positions.length / 3;
    for (let i = 0; i < count; i++) {
      const vertex = sparse ? sparse[i] : i;
      for (let axis = 0; axis < 3; axis++) include(box, axis, positions[3 * vertex + axis] / unit);
    }
  }
  return box;
}

const corner = new Float64Array(3);

export function growBox(box: Box, local: Box, matrix: Readonly<mat4>): void {
  for (let i = 0; i < 8; i++) {
    transformPoint(matrix, local[i & 1 ? 3 : 0], local[i & 2 ? 4 : 1], local[i & 4 ? 5 : 2], corner, 0);
    for (let axis = 0; axis < 3; axis++) include(box, axis, corner[axis]);
  }
}
