import type { Accessor, GLTF } from '@gltf-transform/core';
import { meshoptOf } from '../codecs/names.js';
import { bytesOf } from '../read/accessors.js';
import type { Origin } from '../read/origin.js';

/** Whether an accessor still holds what the source's accessor at `index` did. */
export function isUnchanged(accessor: Accessor, index: number | undefined, origin: Origin): boolean {
  if (index === undefined || origin.context.accessors[index] !== accessor || accessor.isDisposed()) return false;
  const [values, original] = [accessor.getArray(), origin.valuesOf(index)];
  return (
    values?.constructor === original.constructor &&
    accessor.getType() === origin.source.json.accessors?.[index].type &&
    Buffer.compare(bytesOf(values), bytesOf(original)) === 0
  );
}

/** Meshopt views whose accessors are all as they were. Copying them keeps the gain of their lossy filters. */
export function findUnchangedMeshoptViews(origin: Origin): Set<number> {
  const { accessors = [], bufferViews = [] } = origin.source.json;
  const views = new Set([...bufferViews.keys()].filter((index) => meshoptOf(bufferViews[index])));
  accessors.forEach(({ bufferView = -1, sparse }: GLTF.IAccessor, index) => {
    if (views.has(bufferView) && (sparse || !isUnchanged(origin.context.accessors[index], index, origin))) {
      views.delete(bufferView);
    }
  });
  return views;
}
