import type { Document, GLTF, Material } from '@gltf-transform/core';
import type { Transmission, Volume } from '@gltf-transform/extensions';
import type { SceneFacts, TextureUse } from '@meshwright/core';
import { callsOf, type Draw, type Pinned } from '@meshwright/core/internal';
import type { Identities } from '../content/identity.js';
import { numbering, remember } from '../lists.js';

/** All materials with the same content. */
export interface Look {
  /** Rises with the materials' order in the file, which is the order that three.js draws them in. */
  id: number;
  /** The first of them. Null for glTF's default material. */
  material: Material | null;
  textures: readonly TextureUse[];
  blended: boolean;
  /** Its thickness follows the scale of the node. */
  hasVolume: boolean;
  usesTangents: boolean;
  hasNormalMap: boolean;
  /** Whether it may give way to a palette or an atlas. */
  foldable: boolean;
  /** Equal for looks that differ only in factors that have no texture. */
  paletteKey: number;
  /** The draw calls of one primitive. */
  calls: number;
}

/** The fields that each of the core texture slots multiplies. */
export const FACTORS = {
  baseColorTexture: ['baseColorFactor'],
  metallicRoughnessTexture: ['metallicFactor', 'roughnessFactor'],
  emissiveTexture: ['emissiveFactor'],
};

export function findLooks(
  document: Document,
  facts: SceneFacts,
  identities: Identities,
  pinned: Pinned,
): Map<Material | null, Look> {
  const [byContent, looks] = [new Map<unknown, Look>(), new Map<Material | null, Look>()];
  const drawn = new Set<Material | null>();
  for (const [node, own] of facts.nodes) {
    for (const primitive of (own.drawn && node.getMesh()?.listPrimitives()) || []) drawn.add(primitive.getMaterial());
  }
  const passes = [...drawn].map(asDraw).filter((draw) => callsOf([draw])[0].pass === 'transmissive');
  const paletteKeyOf = numbering<unknown>();
  const standIn = document.createMaterial();

  for (const given of document.getRoot().listMaterials()) {
    const material = given === standIn ? null : given;
    const look = remember(byContent, pinned.by.has(given) || !material ? given : identities.describe(given), () => {
      const textures = facts.textureUses.get(given) ?? [];
      const hasNormalMap = textures.some(({ slot }) => /normalTexture$/i.test(slot));
      const blended = given.getAlphaMode() === 'BLEND';
      const foldable = !blended && !pinned.by.has(given);
      const free = Object.entries(FACTORS).filter(([slot]) => !textures.some((use) => use.slot === slot));
      const rest = identities.describe(given, [...free.flatMap(([, fields]) => fields), 'alphaCutoff']);
      const mask = given.getAlphaMode() === 'MASK' ? [given.getAlpha(), given.getAlphaCutoff()] : '';
      const [{ own, forTransmission }] = callsOf([asDraw(material), ...passes.slice(0, 1)]);
      return {
        id: byContent.size,
        material,
        textures,
        blended,
        hasVolume: (given.getExtension<Volume>('KHR_materials_volume')?.getThicknessFactor() ?? 0) > 0,
        hasNormalMap,
        usesTangents: pinned.by.has(given) || hasNormalMap || given.getExtension('KHR_materials_anisotropy') !== null,
        foldable,
        paletteKey: paletteKeyOf(foldable ? rest + mask : given),
        calls: own + forTransmission,
      };
    });
    looks.set(material, look);
  }
  standIn.dispose();
  return looks;
}

/** What core's count of draw calls reads of a material. */
function asDraw(given: Material | null): Draw {
  const transmissionFactor = given?.getExtension<Transmission>('KHR_materials_transmission')?.getTransmissionFactor();
  const material: GLTF.IMaterial = {
    alphaMode: given?.getAlphaMode(),
    doubleSided: given?.getDoubleSided(),
    extensions: {
      KHR_materials_transmission: { transmissionFactor },
      KHR_materials_unlit: given?.getExtension('KHR_materials_unlit'),
    },
  };
  return { material } as Draw;
}
