import type { Accessor, Buffer, Document, GLTF, TypedArray } from '@gltf-transform/core';
import { bytesOf, digest, type Filtered, inheritDef, packingOf } from '@meshwright/core/internal';

/** The elements of an accessor as they will be stored. */
export interface Packed {
  values: TypedArray;
  normalized?: boolean;
  /** The same elements before a meshopt filter decodes them. */
  filtered?: Omit<Filtered, 'decoded'>;
}

export const asPacked = (accessor: Accessor): Packed => ({
  values: accessor.getArray() as TypedArray,
  normalized: accessor.getNormalized(),
});

/** Makes accessors, and only one for each content. */
export class AccessorStore {
  private readonly known = new Map<string, Accessor>();

  private readonly buffer: Buffer | undefined;

  constructor(private readonly document: Document) {
    [this.buffer] = document.getRoot().listBuffers();
  }

  keyOf(arrays: readonly TypedArray[]): string {
    return arrays.map((values) => digest(bytesOf(values))).join('');
  }

  /** Accessors are shared only within a `role`. The new one takes its name and extras from the one that it replaces. */
  add(
    role: string,
    type: GLTF.AccessorType,
    { values, normalized = false, filtered }: Packed,
    replaced?: Accessor | null,
  ): Accessor {
    const extras = replaced?.getExtras() ?? {};
    const key = [
      role,
      type,
      values.constructor.name,
      normalized,
      JSON.stringify(extras),
      digest(bytesOf(values)),
    ].join();
    let accessor = this.known.get(key);
    if (accessor) return accessor;
    accessor = this.document
      .createAccessor(replaced?.getName(), this.buffer)
      .setType(type)
      .setArray(values)
      .setNormalized(normalized)
      .setExtras(extras);
    if (replaced) inheritDef(this.document, replaced, accessor);
    if (filtered) packingOf(this.document).filtered.set(accessor, { ...filtered, decoded: values });
    this.known.set(key, accessor);
    return accessor;
  }
}

/** The chosen elements, in the order given. `count` is how many there are to choose from. */
export function pick({ values, normalized, filtered }: Packed, count: number, chosen: Uint32Array): Packed {
  const stored = filtered && new Uint32Array(filtered.data.buffer, filtered.data.byteOffset, filtered.data.length / 4);
  return {
    values: pickRows(values, count, chosen),
    normalized,
    filtered: filtered &&
      stored && { filter: filtered.filter, data: bytesOf(pickRows(stored, count, chosen) as TypedArray) },
  };
}

/** It copies words or bytes, as a loop that meets every type of array is several times slower. */
function pickRows(values: TypedArray | Uint32Array, count: number, chosen: Uint32Array): TypedArray {
  const picked = new (values.constructor as Float32ArrayConstructor)((chosen.length * values.length) / count);
  const unit = (values.byteLength / count) % 4 === 0 && values.byteOffset % 4 === 0 ? Int32Array : Uint8Array;
  const size = (values.byteLength / count / unit.BYTES_PER_ELEMENT) | 0;
  const [source, target] = [
    new unit(values.buffer as ArrayBuffer, values.byteOffset, count * size),
    new unit(picked.buffer),
  ];
  for (let row = 0, at = 0; row < chosen.length; row++)
    for (let from = chosen[row] * size, end = from + size; from < end; from++) target[at++] = source[from];
  return picked;
}
