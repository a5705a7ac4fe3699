import type { Accessor, TypedArray, TypedArrayConstructor } from '@gltf-transform/core';

/** How an attribute is stored. */
export interface Format {
  type: TypedArrayConstructor;
  size: number;
  normalized: boolean;
}

/** Formats by semantic. */
export type Layout = ReadonlyMap<string, Format>;

export const formatOf = (accessor: Accessor): Format => ({
  type: (accessor.getArray() as TypedArray).constructor as TypedArrayConstructor,
  size: accessor.getElementSize(),
  normalized: accessor.getNormalized(),
});

export const floats = (size: number): Format => ({ type: Float32Array, size, normalized: false });

export const formatKey = ({ type, size, normalized }: Format): string => `${type.name}${size}${normalized ? 'n' : ''}`;

const ONES: Record<string, number> = { Int8Array: 127, Uint8Array: 255, Int16Array: 32_767, Uint16Array: 65_535 };

/** The stored number that stands for 1. */
export const oneOf = ({ type, normalized }: Format): number => (normalized ? (ONES[type.name] ?? 1) : 1);

/** The layout that holds every value of the given ones. */
export function unite(layouts: Iterable<Layout>): Map<string, Format> {
  const united = new Map<string, Format>();
  for (const layout of new Set(layouts)) {
    for (const [semantic, format] of layout) {
      const other = united.get(semantic) ?? format;
      const size = Math.max(format.size, other.size);
      if (format.type === other.type && format.normalized === other.normalized)
        united.set(semantic, { ...format, size });
      else united.set(semantic, semantic.startsWith('JOINTS_') ? { ...floats(size), type: Uint16Array } : floats(size));
    }
  }
  return united;
}

/** The bytes of one vertex. */
export function strideOf(layout: Layout): number {
  let stride = 0;
  for (const { type, size } of layout.values()) stride += 4 * Math.ceil((type.BYTES_PER_ELEMENT * size) / 4);
  return stride;
}

export function countUVSets(layout: Layout): number {
  let count = 0;
  while (layout.has(`TEXCOORD_${count}`)) count++;
  return count;
}

/** The decoded values of some of an accessor's elements. */
export function gather(accessor: Accessor, vertices: Uint32Array): Float64Array {
  const [values, format] = [accessor.getArray() as TypedArray, formatOf(accessor)];
  const [size, one, lowest] = [format.size, oneOf(format), format.normalized ? -1 : -Infinity];
  const gathered = new Float64Array(vertices.length * size);
  for (let vertex = 0, at = 0; vertex < vertices.length; vertex++) {
    const from = vertices[vertex] * size;
    for (let axis = 0; axis < size; axis++) gathered[at++] = Math.max(lowest, values[from + axis] / one);
  }
  return gathered;
}
