import type { WriterContext } from '@gltf-transform/core';
import { fileErrors } from '../errors.js';
import type { Origin } from '../read/origin.js';

/** Refuses to write when a carried extension may hold an index that now means something else. */
export function checkCarriedIndices(written: WriterContext, { survey, context: read }: Origin): void {
  if (survey.storage) throw fileErrors.unsafeExtension(survey.storage, 'it depends on the layout of the buffers');
  const [extension] = survey.indexing;
  if (extension === undefined) return;
  const lists: [string, object[], Map<object, number>][] = [
    ['nodes', read.nodes, written.nodeIndexMap],
    ['meshes', read.meshes, written.meshIndexMap],
    ['materials', read.materials, written.materialIndexMap],
    ['images', read.textures, written.imageIndexMap],
    ['skins', read.skins, written.skinIndexMap],
    ['cameras', read.cameras, written.cameraIndexMap],
    ['animations', read.animations, written.animationIndexMap],
    ['scenes', read.scenes, written.sceneIndexMap],
  ];
  for (const [name, properties, indices] of lists) {
    if (properties.some((property, index) => indices.get(property) !== index)) {
      throw fileErrors.unsafeExtension(extension, `it may hold indices, and this command removes or renumbers ${name}`);
    }
  }
}
