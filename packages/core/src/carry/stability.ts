import type { Property, WriterContext } from '@gltf-transform/core';
import { fileErrors } from '../errors.js';
import type { Origin } from '../read/origin.js';
import { findReferences, type ListName, NUMBERED_LISTS } from './references.js';

/** A list's properties, in the source's order. */
export const sourceList = ({ context }: Origin, list: ListName): Property[] =>
  context[list === 'images' ? 'textures' : list];

/** Refuses to write when a carried extension may hold an index that now means something else. */
export function checkCarriedIndices(written: WriterContext, origin: Origin): void {
  const { storage, indexing } = origin.survey;
  if (storage) throw fileErrors.unsafeExtension(storage, 'it depends on the layout of the buffers');
  if (indexing.size === 0) return;
  const references = findReferences(origin.source.json);
  const indices: Record<ListName, Map<object, number>> = {
    nodes: written.nodeIndexMap,
    meshes: written.meshIndexMap,
    materials: written.materialIndexMap,
    images: written.imageIndexMap,
    skins: written.skinIndexMap,
    cameras: written.cameraIndexMap,
    animations: written.animationIndexMap,
    scenes: written.sceneIndexMap,
  };
  for (const list of NUMBERED_LISTS) {
    for (const [index, extension] of references[list]) {
      if (indices[list].get(sourceList(origin, list)[index]) === index) continue;
      throw fileErrors.unsafeExtension(extension, `it may hold indices, and this command removes or renumbers ${list}`);
    }
  }
}
