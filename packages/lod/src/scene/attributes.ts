import { type Accessor, Primitive, type TypedArray } from '@gltf-transform/core';
import { triangleCount } from '@meshwright/core/internal';

/** The stored value that stands for 1. */
export function unitOf(accessor: Accessor): number {
  if (!accessor.getNormalized()) return 1;
  const values = accessor.getArray();
  const signed = values instanceof Int8Array || values instanceof Int16Array;
  return 2 ** (8 * accessor.getComponentSize() - (signed ? 1 : 0)) - 1;
}

/** An attribute's stored values, and how to read them as real ones. */
export interface Attribute {
  values: TypedArray;
  size: number;
  scale: number;
}

export function attributeOf(accessor: Accessor): Attribute {
  return { values: accessor.getArray() as TypedArray, size: accessor.getElementSize(), scale: 1 / unitOf(accessor) };
}

/** Whether picking counts on the order of its triangles. Parts that a vertex attribute numbers stay right. */
export const hasPartRanges = (primitive: Primitive): boolean =>
  Boolean((primitive.getExtras()?.meshwright as { parts?: unknown } | undefined)?.parts) &&
  !primitive.getAttribute('_PART');

export function countTriangles(primitive: Primitive): number {
  const positions = primitive.getAttribute('POSITION');
  return positions ? triangleCount(primitive.getMode(), (primitive.getIndices() ?? positions).getCount()) : 0;
}

/** Three vertex numbers for each triangle of a list, strip or fan. */
export function listCorners(primitive: Primitive): Uint32Array {
  const corners = new Uint32Array(3 * countTriangles(primitive));
  const mode = primitive.getMode();
  for (let corner = 0; corner < corners.length; corner++) {
    const triangle = Math.floor(corner / 3);
    const at = corner % 3;
    if (mode === Primitive.Mode.TRIANGLES) corners[corner] = corner;
    else if (mode === Primitive.Mode.TRIANGLE_FAN) corners[corner] = at === 0 ? 0 : triangle + at;
    else corners[corner] = triangle + (triangle % 2 === 1 && at > 0 ? 3 - at : at);
  }
  const indices = primitive.getIndices()?.getArray();
  if (indices) for (let corner = 0; corner < corners.length; corner++) corners[corner] = indices[corners[corner]];
  return corners;
}
