import type { Material, Primitive } from '@gltf-transform/core';
import type { MappingList } from '@gltf-transform/extensions';
import type { SceneFacts } from '@meshwright/core';
import { NORMAL, TEXTURED_CONTRAST, UNREAD } from '../weights.js';

/** How much of a primitive's data shows in the picture, by its materials. */
export interface Look {
  /** The change of colour for a change of 1 in the normal. */
  normalWeight: number;
  /** For each UV set that a material reads, the texture repeats per unit. */
  uvScales: Map<number, number>;
  /** Its colour as displayed, or null when textures decide that. */
  color: number[] | null;
  /** Its texture cuts shapes out of it, or it lets through what lies behind. */
  seeThrough: boolean;
}

/** The materials that the primitives have, in any variant. */
export function materialsOf(sharers: readonly Primitive[]): (Material | null)[] {
  const variants = sharers.flatMap(
    (primitive) => primitive.getExtension<MappingList>('KHR_materials_variants')?.listMappings() ?? [],
  );
  return [...new Set([...sharers, ...variants].map((user) => user.getMaterial()))];
}

/** The look of each group of primitives. Groups with one and the same material share theirs. `ofNormals` scales their weight. */
export function looksOf(groups: readonly Primitive[][], facts: SceneFacts, ofNormals: number): Look[] {
  const known = new Map<Material | null, Look>();
  return groups.map((sharers) => {
    const materials = materialsOf(sharers);
    if (materials.length > 1) return lookOf(materials, facts, ofNormals);
    if (!known.has(materials[0])) known.set(materials[0], lookOf(materials, facts, ofNormals));
    return known.get(materials[0]) as Look;
  });
}

function lookOf(materials: (Material | null)[], facts: SceneFacts, ofNormals: number): Look {
  const [main] = materials;
  const uvScales = new Map<number, number>();
  for (const { uvSet, uvScale } of materials.flatMap((material) => facts.textureUses.get(material as Material) ?? [])) {
    uvScales.set(uvSet, Math.max(uvScales.get(uvSet) ?? 0, uvScale));
  }
  const color = (main?.getBaseColorFactor() ?? [1, 1, 1]).slice(0, 3).map(Math.sqrt);
  return {
    normalWeight: ofNormals * Math.max(...materials.map(normalWeightOf)),
    uvScales,
    color: uvScales.size > 0 || materials.length > 1 ? null : color,
    seeThrough: materials.some((material) => material !== null && material.getAlphaMode() !== 'OPAQUE'),
  };
}

/** Bright surfaces show their shading more than dark ones, and glossy ones add sharp reflections. */
function normalWeightOf(material: Material | null): number {
  if (!material) return NORMAL;
  if (material.getExtension('KHR_materials_unlit')) return UNREAD;
  const brightness =
    Math.sqrt(Math.max(0, ...material.getBaseColorFactor().slice(0, 3))) * (material.getBaseColorTexture() ? 0.7 : 1);
  const roughness = material.getRoughnessFactor() * (material.getMetallicRoughnessTexture() ? 0.6 : 1);
  const gloss =
    Math.max(0, 1 - roughness) ** 2 *
    (material.getMetallicRoughnessTexture() ? 0.6 : 0.3 + 0.7 * material.getMetallicFactor());
  return NORMAL * (0.3 + 0.7 * Math.min(1, brightness) + 2 * Math.min(1, Math.abs(gloss)));
}

/** The squared difference in colour across a border between two primitives, from 0 to 1. */
export function contrastBetween(a: Look, b: Look): number {
  if (!a.color || !b.color) return TEXTURED_CONTRAST;
  // Equal colours may still differ in gloss.
  let contrast = 0.05;
  for (let channel = 0; channel < 3; channel++) contrast += (a.color[channel] - b.color[channel]) ** 2;
  return Math.min(contrast, 1) || 0;
}
