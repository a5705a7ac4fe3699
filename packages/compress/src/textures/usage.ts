import type { Material, Primitive, Texture, TextureInfo } from '@gltf-transform/core';
import type { TextureUse } from '@meshwright/core';
import { groupBy } from '@meshwright/core/internal';
import type { TextureFormat } from '../options.js';
import { materialsOf, type Placing, type Scenery } from '../scene/scenery.js';
import { hasLiveMaterials, infoOf } from '../scene/slots.js';
import type { Settings } from '../settings.js';

/** One slot that holds an image, and the surfaces that show it. */
export interface Reader extends TextureUse {
  material: Material;
  info: TextureInfo | undefined;
  surfaces: { primitive: Primitive; placing: Placing }[];
}

/** How a model uses an image, and what the settings ask of it. Of several slots, the strictest counts. */
export interface Usage {
  readers: Reader[];
  /** Something that we cannot follow may read any texel or channel, or change the factors. */
  isOpen: boolean;
  format: TextureFormat | undefined;
  tolerance: number;
  maxSide: number;
}

export function findUsages({ document, facts, pinned, placings }: Scenery, settings: Settings): Map<Texture, Usage> {
  const shown = [...placings].flatMap(([mesh, placing]) =>
    mesh
      .listPrimitives()
      .flatMap((primitive) => materialsOf(primitive).map((material) => ({ material, primitive, placing }))),
  );
  const surfacesOf = groupBy(shown, ({ material }) => material);
  const all = [...facts.textureUses].flatMap(([material, uses]) =>
    uses.map(
      (use): Reader => ({
        ...use,
        material,
        info: infoOf(material, use.slot),
        surfaces: surfacesOf.get(material) ?? [],
      }),
    ),
  );
  const isAllOpen = settings.keepUnusedTexels || hasLiveMaterials(document);
  const usages = new Map<Texture, Usage>();
  for (const [texture, readers] of groupBy(all, (reader) => reader.texture)) {
    const wishes = readers.map(({ slot }) => settings.slots[slot] ?? {});
    const format = wishes.find((wish) => wish.format)?.format ?? settings.textureFormat;
    const usualSide = format === 'keep' && !settings.isSizeDemanded ? Infinity : settings.textureSize;
    usages.set(texture, {
      readers,
      isOpen: isAllOpen || readers.some(({ material, surfaces }) => pinned.by.has(material) || surfaces.length === 0),
      format,
      tolerance: wishes.reduce(
        (least, { tolerance = settings.textureTolerance }) => Math.min(least, tolerance),
        Infinity,
      ),
      maxSide: wishes.reduce((most, { size = usualSide }) => Math.max(most, size), 0),
    });
  }
  return usages;
}

export const slotsIn = (usage: Usage | undefined): string[] => [...new Set(usage?.readers.map(({ slot }) => slot))];

export const colorSpacesIn = (usage: Usage | undefined): string[] =>
  [...new Set(usage?.readers.map(({ colorSpace }) => colorSpace))].sort();

export const holdsRoughness = ({ slot }: Reader): boolean => slot === 'metallicRoughnessTexture';
