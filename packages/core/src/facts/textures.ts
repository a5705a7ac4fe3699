import type { Document, Material, Property, Texture, TextureInfo } from '@gltf-transform/core';
import type { Transform } from '@gltf-transform/extensions';
import { isColorSlot } from '../texture-slots.js';

const isTexture = (property: Property): property is Texture => property.propertyType === 'Texture';

/** One slot of one material, and the texture in it. */
export interface TextureUse {
  texture: Texture;
  /** Such as `baseColorTexture`. */
  slot: string;
  /** The channels that the slot reads, as a mask of glTF-Transform's `TextureChannel`. */
  channels: number;
  colorSpace: 'srgb' | 'linear';
  uvSet: number;
  /** The larger factor by which `KHR_texture_transform` scales the UVs. */
  uvScale: number;
}

export function findTextureUses(document: Document): Map<Material, TextureUse[]> {
  const graph = document.getGraph();
  const usesUnder = (holder: Property): TextureUse[] => {
    const edges = graph.listChildEdges(holder);
    return edges.flatMap((edge) => {
      const [texture, slot] = [edge.getChild(), edge.getName()];
      if ('extensionName' in texture) return usesUnder(texture);
      if (!isTexture(texture)) return [];
      const child = edges.find((other) => other.getName() === `${slot}Info`)?.getChild();
      const info = child?.propertyType === 'TextureInfo' ? (child as TextureInfo) : undefined;
      const transform = info?.getExtension<Transform>('KHR_texture_transform');
      return {
        texture,
        slot,
        channels: Number(edge.getAttributes().channels ?? 0),
        colorSpace: isColorSlot(slot) ? 'srgb' : 'linear',
        uvSet: transform?.getTexCoord() ?? info?.getTexCoord() ?? 0,
        uvScale: Math.max(...(transform?.getScale() ?? [1]).map(Math.abs)),
      } as const;
    });
  };
  return new Map(
    document
      .getRoot()
      .listMaterials()
      .map((material) => [material, usesUnder(material)]),
  );
}
