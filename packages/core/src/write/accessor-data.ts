import type { GLTF, TypedArray } from '@gltf-transform/core';
import { bytesOf, COMPONENT_COUNTS, columnsOf, copyStrided, elementBytes, padToFour } from '../read/accessors.js';
import type { Role } from './accessor-roles.js';
import type { Filtered } from './packing.js';
import type { ViewWriter } from './views.js';

const ARRAY_BUFFER = 34962;
const ELEMENT_ARRAY_BUFFER = 34963;
const MAX_MESHOPT_STRIDE = 256;

type Storage = Pick<GLTF.IAccessor, 'bufferView' | 'byteOffset' | 'sparse'>;

export function boundsOf(values: TypedArray, size: number): { min: number[]; max: number[] } {
  const bounds = { min: new Array<number>(size).fill(0), max: new Array<number>(size).fill(0) };
  for (let component = 0; component < size; component++) {
    let [min, max] = [Infinity, -Infinity];
    for (let i = component; i < values.length; i += size) {
      if (values[i] < min) min = values[i];
      if (values[i] > max) max = values[i];
    }
    if (min <= max) [bounds.min[component], bounds.max[component]] = [min, max];
  }
  return bounds;
}

export function storeDense(
  def: GLTF.IAccessor,
  values: TypedArray,
  role: Role,
  views: ViewWriter,
  filtered?: Filtered,
): Storage {
  const { kind, group } = role;
  const size = elementBytes(def);
  if (kind === 'triangles' || kind === 'indices') {
    const stream =
      size > 1 ? { byteStride: size, mode: views.layout?.keepsCorners ? 'INDICES' : kind.toUpperCase() } : undefined;
    return views.addShared(`${kind} ${size}`, bytesOf(values), size, {
      fields: { target: ELEMENT_ARRAY_BUFFER },
      stream,
    });
  }
  const columns = columnsOf(def);
  const columnStride = kind === 'vertex' || columns > 1 ? padToFour(size / columns) : size;
  const byteStride = columnStride * columns;
  let data = bytesOf(values);
  if (byteStride !== size) {
    data = new Uint8Array(byteStride * def.count);
    copyStrided(bytesOf(values), size / columns, data, columnStride, size / columns, def.count * columns);
  }
  const compressible = byteStride % 4 === 0 && byteStride <= MAX_MESHOPT_STRIDE;
  const { filter, data: stored } = filtered?.decoded === values && filtered.data.length === data.length ? filtered : {};
  const layout = {
    fields: kind === 'vertex' ? { target: ARRAY_BUFFER, byteStride } : {},
    stream: compressible ? { byteStride, mode: 'ATTRIBUTES', filter } : undefined,
  };
  return views.addShared(`${kind} ${group} ${byteStride} ${filter}`, data, 4, layout, stored);
}

/** Stores only the elements that are not zero. Null when that would save less than half. */
export function storeSparse(def: GLTF.IAccessor, values: TypedArray, views: ViewWriter): Storage | null {
  const size = COMPONENT_COUNTS[def.type];
  const changed: number[] = [];
  for (let i = 0; i < values.length; i++) {
    if (values[i] === 0) continue;
    changed.push(Math.floor(i / size));
    i += size - 1 - (i % size);
  }
  if (changed.length === 0) return {};
  if (changed.length * 2 > def.count || columnsOf(def) > 1) return null;
  const kept = values.slice(0, changed.length * size);
  changed.forEach((element, at) => {
    for (let j = 0; j < size; j++) kept[at * size + j] = values[element * size + j];
  });
  const short = def.count <= 0xffff;
  const indices = short ? Uint16Array.from(changed) : Uint32Array.from(changed);
  const store = (array: TypedArray): { bufferView: number; byteOffset: number } =>
    views.addShared('sparse', bytesOf(array), 4, { fields: {} });
  return {
    sparse: {
      count: changed.length,
      indices: { ...store(indices), componentType: short ? 5123 : 5125 },
      values: store(kept),
    },
  };
}
