import type { Accessor, Material, Texture } from '@gltf-transform/core';
import { remember } from '../lists.js';
import type { Draw } from '../scene/parts.js';
import type { Survey } from '../survey.js';

/** Lets the draws that stay use one of each set of equal materials, images and accessors. */
export function shareEquals(
  { document, scenery, identities, storage, pinned, looks }: Survey,
  left: readonly Draw[],
): void {
  const isUntouchable = (draw: Draw): boolean => ['kept', 'extension'].includes(scenery.held.get(draw) ?? '');
  const untouchable = scenery.draws.filter(isUntouchable);
  const primitives = new Set(untouchable.map(({ primitive }) => primitive));
  const accessors = new Map<string, Accessor>();
  const firstLike = (accessor: Accessor, role: string): Accessor =>
    remember(accessors, `${role} ${identities.ofAccessor(accessor)}`, () => accessor);

  for (const { primitive, look } of left) {
    if (primitives.has(primitive) || primitive.listExtensions().length > 0) continue;
    primitives.add(primitive);
    primitive.setMaterial(look.material);
    // Compressed data is stored in streams, which would have to be encoded anew.
    if (storage.meshopt || storage.isDraco(primitive)) continue;
    const indices = primitive.getIndices();
    if (indices) primitive.setIndices(firstLike(indices, 'indices'));
    for (const semantic of primitive.listSemantics())
      primitive.setAttribute(semantic, firstLike(primitive.getAttribute(semantic) as Accessor, semantic));
  }

  const images = new Map<number, Texture>();
  const used = new Set([...looks.values()].flatMap(({ textures }) => textures.map(({ texture }) => texture)));
  for (const texture of used) {
    const first = remember(images, identities.ofImage(texture), () => texture);
    for (const holder of first === texture ? [] : texture.listParents())
      if (holder !== document.getRoot() && !pinned.by.has(holder as Material)) holder.swap(texture, first);
  }
}
