import { type Document, ExtensionProperty, type Material, type Property, TextureInfo } from '@gltf-transform/core';
import type { Clearcoat, PBRSpecularGlossiness, Transform } from '@gltf-transform/extensions';
import { sourceExtensionsOf } from '@meshwright/core/internal';

/** The sampler and UV settings of a material's slot, which may lie in one of its extensions. */
export function infoOf(holder: Material | Property, slot: string): TextureInfo | undefined {
  for (const edge of holder.getGraph().listChildEdges(holder)) {
    const child = edge.getChild();
    if (child instanceof TextureInfo && edge.getName() === `${slot}Info`) return child;
    const inner = child instanceof ExtensionProperty && infoOf(child, slot);
    if (inner) return inner;
  }
  return undefined;
}

/** `KHR_texture_transform` as the two rows of a matrix. */
export function uvMatrixOf(info: TextureInfo | undefined): number[] {
  const transform = info?.getExtension<Transform>('KHR_texture_transform');
  if (!transform) return [1, 0, 0, 0, 1, 0];
  const [[u, v], [width, height], angle] = [transform.getOffset(), transform.getScale(), transform.getRotation()];
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [cos * width, sin * height, u, -sin * width, cos * height, v];
}

export const isUnfiltered = (info: TextureInfo | undefined): boolean =>
  info?.getMagFilter() === TextureInfo.MagFilter.NEAREST;

/** Whether the file itself may change a material's factors and UV transforms while it plays. */
export const hasLiveMaterials = (document: Document): boolean =>
  ['KHR_animation_pointer', 'KHR_interactivity'].some((name) => sourceExtensionsOf(document).has(name));

/** A texture breaks up reflections, so it counts as half its factor. */
export function roughnessOf(material: Material): number {
  if (material.getExtension('KHR_materials_unlit')) return 1;
  const glossy = material.getExtension<PBRSpecularGlossiness>('KHR_materials_pbrSpecularGlossiness');
  const coat = material.getExtension<Clearcoat>('KHR_materials_clearcoat');
  const base = glossy ? 1 - glossy.getGlossinessFactor() : material.getRoughnessFactor();
  const isVaried = material.getMetallicRoughnessTexture() || glossy?.getSpecularGlossinessTexture();
  return Math.min(
    isVaried ? Math.max(base / 2, 0.3) : base,
    coat?.getClearcoatFactor() ? coat.getClearcoatRoughnessFactor() : 1,
  );
}

/** Whether a pixel shows one texel as it is, from near or from far. */
export function isPointSampled(info: TextureInfo | undefined): boolean {
  const { NEAREST, NEAREST_MIPMAP_NEAREST, NEAREST_MIPMAP_LINEAR } = TextureInfo.MinFilter;
  return [NEAREST, NEAREST_MIPMAP_NEAREST, NEAREST_MIPMAP_LINEAR].includes(info?.getMinFilter() as typeof NEAREST);
}
