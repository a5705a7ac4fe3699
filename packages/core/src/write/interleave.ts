import type { Accessor, Document, TypedArray } from '@gltf-transform/core';
import { primitivesOf } from '../facts/primitives.js';
import { bytesOf, copyStrided, padToFour } from '../read/accessors.js';
import type { ViewWriter } from './views.js';

const ARRAY_BUFFER = 34962;
const MAX_STRIDE = 252;

type Place = { bufferView: number; byteOffset: number };

const sizeOf = (accessor: Accessor): number => accessor.getElementSize() * accessor.getComponentSize();

/** Stores each primitive's attributes side by side. One that an earlier primitive has placed stays where it is. */
export function interleave(
  document: Document,
  isTaken: (accessor: Accessor) => boolean,
  views: ViewWriter,
): Map<Accessor, Place> {
  const places = new Map<Accessor, Place>();
  for (const primitive of primitivesOf(document)) {
    const count = primitive.getAttribute('POSITION')?.getCount() ?? 0;
    const offsets = new Map<Accessor, number>();
    let byteStride = 0;
    for (const accessor of new Set(primitive.listAttributes())) {
      const fits = accessor.getCount() === count && accessor.getElementSize() <= 4;
      if (!fits || places.has(accessor) || isTaken(accessor) || byteStride + sizeOf(accessor) > MAX_STRIDE) continue;
      offsets.set(accessor, byteStride);
      byteStride += padToFour(sizeOf(accessor));
    }
    if (offsets.size === 0) continue;
    const data = new Uint8Array(byteStride * count);
    for (const [accessor, offset] of offsets) {
      const size = sizeOf(accessor);
      copyStrided(bytesOf(accessor.getArray() as TypedArray), size, data.subarray(offset), byteStride, size, count);
    }
    const { bufferView, byteOffset } = views.addShared(`interleaved ${byteStride}`, data, 4, {
      fields: { target: ARRAY_BUFFER, byteStride },
      stream: { byteStride, mode: 'ATTRIBUTES' },
    });
    for (const [accessor, offset] of offsets) places.set(accessor, { bufferView, byteOffset: byteOffset + offset });
  }
  return places;
}
