import type { GLTF, TypedArray, TypedArrayConstructor } from '@gltf-transform/core';
import { fileErrors } from '../errors.js';
import { isIndex } from '../json.js';

export const ARRAY_TYPES: Record<number, TypedArrayConstructor> = {
  5120: Int8Array,
  5121: Uint8Array,
  5122: Int16Array,
  5123: Uint16Array,
  5125: Uint32Array,
  5126: Float32Array,
  5130: Float64Array,
  5131: globalThis.Float16Array,
};

export const COMPONENT_COUNTS: Record<string, number> = {
  SCALAR: 1,
  VEC2: 2,
  VEC3: 3,
  VEC4: 4,
  MAT2: 4,
  MAT3: 9,
  MAT4: 16,
};

type Shape = Pick<GLTF.IAccessor, 'type' | 'componentType'>;
type Span = Shape & Pick<GLTF.IAccessor, 'count' | 'byteOffset'>;

export const padToFour = (bytes: number): number => Math.ceil(bytes / 4) * 4;

export const bytesOf = (array: TypedArray): Uint8Array =>
  new Uint8Array(array.buffer, array.byteOffset, array.byteLength);

export function elementBytes({ type, componentType }: Shape): number {
  return COMPONENT_COUNTS[type] * ARRAY_TYPES[componentType]?.BYTES_PER_ELEMENT;
}

/** Matrices are stored column by column, each on a 4-byte boundary. Any other element is one column. */
export function columnsOf({ type }: Shape): number {
  return type.startsWith('MAT') ? Number(type[3]) : 1;
}

/** Copies `count` runs of `size` bytes between strided arrays, by words where all is aligned. */
export function copyStrided(
  from: Uint8Array,
  fromStride: number,
  to: Uint8Array,
  toStride: number,
  size: number,
  count: number,
): void {
  if (fromStride === size && toStride === size) {
    to.set(from.subarray(0, size * count));
    return;
  }
  const shift = (from.byteOffset | to.byteOffset | fromStride | toStride | size) % 4 === 0 ? 2 : 0;
  const source = shift ? new Uint32Array(from.buffer, from.byteOffset, from.length >>> 2) : from;
  const target = shift ? new Uint32Array(to.buffer, to.byteOffset, to.length >>> 2) : to;
  const [run, sourceStep, targetStep] = [size >> shift, fromStride >> shift, toStride >> shift];
  for (let i = 0; i < count; i++) {
    for (let j = 0; j < run; j++) target[i * targetStep + j] = source[i * sourceStep + j];
  }
}

/** A fresh, tightly packed copy of an accessor's values. */
export function readAccessor(json: GLTF.IGLTF, views: readonly Uint8Array[], index: number): TypedArray {
  const accessor = (json.accessors as GLTF.IAccessor[])[index];
  const where = `/accessors/${index}`;
  const { bufferView, sparse, type, componentType } = accessor;
  const values =
    bufferView === undefined
      ? allocate(accessor)
      : unpack(accessor, views[bufferView], json.bufferViews?.[bufferView].byteStride, where);
  if (!sparse) return values;

  const { count } = sparse;
  const indices = unpack({ ...sparse.indices, type: 'SCALAR', count }, views[sparse.indices.bufferView], 0, where);
  const changes = unpack({ ...sparse.values, type, componentType, count }, views[sparse.values.bufferView], 0, where);
  const size = COMPONENT_COUNTS[type];
  for (let i = 0; i < count; i++) {
    if (indices[i] >= accessor.count)
      throw fileErrors.outOfRange(`${where}/sparse`, indices[i], accessor.count, 'elements');
    for (let j = 0; j < size; j++) values[indices[i] * size + j] = changes[i * size + j];
  }
  return values;
}

function allocate({ type, componentType, count }: Span): TypedArray {
  return new ARRAY_TYPES[componentType](count * COMPONENT_COUNTS[type]);
}

function unpack(span: Span, view: Uint8Array, byteStride: number | undefined, where: string): TypedArray {
  const columns = columnsOf(span);
  const size = elementBytes(span) / columns;
  const columnStride = columns > 1 ? padToFour(size) : size;
  const [stride, { count }] = [byteStride || columns * columnStride, span];
  const start = span.byteOffset ?? 0;
  const end = start + (count - 1) * stride + (columns - 1) * columnStride + size;
  const fits = isIndex(start) && isIndex(stride) && isIndex(count) && end <= view.length;
  if (!fits) throw fileErrors.invalid(where, `is out of range of its ${view.length}-byte buffer view`);
  const values = allocate(span);
  for (let column = 0; column < columns; column++) {
    const [from, to] = [view.subarray(start + column * columnStride), bytesOf(values).subarray(column * size)];
    copyStrided(from, stride, to, columns * size, size, count);
  }
  return values;
}
