import { Primitive } from '@gltf-transform/core';

const { TRIANGLES, TRIANGLE_STRIP, TRIANGLE_FAN } = Primitive.Mode;

/** A copy of a primitive's indices, or the numbers of its vertices if it has none. */
export function indicesOf(primitive: Primitive): Uint32Array<ArrayBuffer> {
  const stored = primitive.getIndices()?.getArray();
  if (stored) return new Uint32Array(stored);
  return new Uint32Array(primitive.getAttribute('POSITION')?.getCount() ?? 0).map((_, index) => index);
}

/** Three vertices for each triangle, in any winding. Null for points and lines. */
export function trianglesOf(primitive: Primitive): Uint32Array | null {
  const mode = primitive.getMode();
  if (mode !== TRIANGLES && mode !== TRIANGLE_STRIP && mode !== TRIANGLE_FAN) return null;
  const indices = indicesOf(primitive);
  if (mode === TRIANGLES) return indices.subarray(0, indices.length - (indices.length % 3));
  return new Uint32Array(3 * Math.max(0, indices.length - 2)).map((_, at) =>
    mode === TRIANGLE_FAN && at % 3 === 0 ? indices[0] : indices[Math.floor(at / 3) + (at % 3)],
  );
}

export function areaOf(positions: Float32Array, a: number, b: number, c: number): number {
  const ux = positions[3 * b] - positions[3 * a];
  const uy = positions[3 * b + 1] - positions[3 * a + 1];
  const uz = positions[3 * b + 2] - positions[3 * a + 2];
  const vx = positions[3 * c] - positions[3 * a];
  const vy = positions[3 * c + 1] - positions[3 * a + 1];
  const vz = positions[3 * c + 2] - positions[3 * a + 2];
  return Math.sqrt((uy * vz - uz * vy) ** 2 + (uz * vx - ux * vz) ** 2 + (ux * vy - uy * vx) ** 2) / 2;
}
