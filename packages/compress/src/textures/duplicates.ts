import type { Texture } from '@gltf-transform/core';
import { digest, groupBy } from '@meshwright/core/internal';

/** Points the users of equal images to the first. Gives each image that went, with the one that took its place. */
export function mergeDuplicates(
  textures: readonly Texture[],
  kindOf: (texture: Texture) => string,
): Map<Texture, Texture> {
  const merged = new Map<Texture, Texture>();
  const keyOf = (texture: Texture): string =>
    [digest(texture.getImage() as Uint8Array), kindOf(texture), JSON.stringify(texture.getExtras())].join();
  for (const [first, ...copies] of groupBy(textures, keyOf).values()) {
    for (const copy of copies) {
      for (const parent of copy.listParents()) if (parent.propertyType !== 'Root') parent.swap(copy, first);
      copy.dispose();
      merged.set(copy, first);
    }
  }
  return merged;
}
