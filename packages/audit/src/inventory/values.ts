import type { GLTF, TypedArray } from '@gltf-transform/core';
import { byText, bytesOf, digest, memoize } from '@meshwright/core/internal';

const NORMALIZED_MAXIMUM: Record<number, number> = { 5120: 127, 5121: 255, 5122: 32767, 5123: 65535 };

/** The same text for equal values, whatever the order of their keys. */
export const stableText = (value: unknown): string =>
  JSON.stringify(value, (_, member: unknown) =>
    typeof member === 'object' && member !== null && !Array.isArray(member)
      ? Object.fromEntries(Object.entries(member).sort(([a], [b]) => byText(a, b)))
      : member,
  ) ?? '';

export function denormalize(value: number, { normalized, componentType }: GLTF.IAccessor): number {
  return normalized ? Math.max(-1, value / (NORMALIZED_MAXIMUM[componentType] ?? 1)) : value;
}

/** A model's accessors, each read on first use. */
export interface Values {
  raw(accessor: number): TypedArray;
  /** As a shader sees them. */
  floats(accessor: number): Float32Array;
  digest(accessor: number): string;
}

export function readValues(accessors: readonly GLTF.IAccessor[], read: (accessor: number) => TypedArray): Values {
  const raw = memoize(read);
  return {
    raw,
    floats: memoize((index) => {
      const stored = raw(index);
      if (stored instanceof Float32Array) return stored;
      const floats = new Float32Array(stored);
      if (accessors[index].normalized)
        for (let at = 0; at < floats.length; at++) floats[at] = denormalize(floats[at], accessors[index]);
      return floats;
    }),
    digest: memoize((index) => {
      const { type, componentType, normalized = false } = accessors[index];
      return `${type}${componentType}${normalized}${digest(bytesOf(raw(index)))}`;
    }),
  };
}

/** A primitive's vertex data and indices, with each accessor as `nameOf` gives it. */
export function geometryText(primitive: GLTF.IMeshPrimitive, nameOf: (accessor: number) => unknown): string {
  const { attributes, targets = [], indices, mode = 4 } = primitive;
  const sets = [attributes, ...targets].map((set) =>
    Object.keys(set)
      .sort()
      .map((semantic) => `${semantic}=${nameOf(set[semantic])}`),
  );
  return `${mode};${indices === undefined ? '' : nameOf(indices)};${sets.join(';')}`;
}

/** The vertex at each corner of a primitive. */
export function cornerVertices({ indices, attributes }: GLTF.IMeshPrimitive, values: Values): ArrayLike<number> {
  if (indices !== undefined) return values.raw(indices);
  const vertices = new Uint32Array(values.raw(attributes.POSITION).length / 3);
  for (let vertex = 0; vertex < vertices.length; vertex++) vertices[vertex] = vertex;
  return vertices;
}

/** Three vertices for each triangle of a list, strip or fan. The winding of a strip is left as it alternates. */
export function triangleVertices(primitive: GLTF.IMeshPrimitive, values: Values): ArrayLike<number> {
  const { mode = 4 } = primitive;
  if (mode < 4) return [];
  const corners = cornerVertices(primitive, values);
  if (mode === 4) return corners;
  const list = new Uint32Array(3 * Math.max(0, corners.length - 2));
  for (let at = 0; at + 2 < corners.length; at++)
    list.set([corners[mode === 5 ? at : 0], corners[at + 1], corners[at + 2]], 3 * at);
  return list;
}
