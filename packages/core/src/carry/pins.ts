import { type GLTF, PropertyType } from '@gltf-transform/core';
import { dracoOf } from '../codecs/names.js';
import type { Origin } from '../read/origin.js';

/** Accessors and buffer views of the source that keep their number and data, as a carried extension may use them. */
export interface Pins {
  accessors: number[];
  views: number[];
}

export const NO_PINS: Pins = { accessors: [], views: [] };

/** Pins what a key of a carried extension names, and what nothing else uses, since only an extension can. */
export function findPins({ source: { json }, survey, context }: Origin): Pins {
  if (survey.indexing.size === 0) return NO_PINS;
  const primitives = (json.meshes ?? []).flatMap((mesh) => mesh.primitives);
  const usedByGeometry = new Set(
    primitives.flatMap(({ attributes, indices, targets = [] }) => [
      indices,
      ...[attributes, ...targets].flatMap(Object.values),
    ]),
  );
  const accessors = [...context.accessors.keys()].filter((index) => {
    const hasUser = context.accessors[index]
      .listParents()
      .some(({ propertyType }) => propertyType !== PropertyType.ROOT);
    return survey.accessors.has(index) || !(hasUser || usedByGeometry.has(index));
  });
  const usedViews = new Set([
    ...(json.accessors ?? []).flatMap(viewsOf),
    ...(json.images ?? []).map(({ bufferView }) => bufferView),
    ...primitives.map((primitive) => dracoOf(primitive)?.bufferView),
  ]);
  const views = [...(json.bufferViews ?? []).keys()].filter(
    (index) => survey.views.has(index) || !usedViews.has(index),
  );
  return { accessors, views };
}

function viewsOf({ bufferView, sparse }: GLTF.IAccessor): (number | undefined)[] {
  return [bufferView, sparse?.indices.bufferView, sparse?.values.bufferView];
}
