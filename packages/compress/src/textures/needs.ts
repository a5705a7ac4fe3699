import { TextureChannel } from '@gltf-transform/core';
import type { EmissiveStrength } from '@gltf-transform/extensions';
import type { Shine } from './shine.js';
import { holdsRoughness, type Reader, type Usage } from './usage.js';

const CHANNELS = [TextureChannel.R, TextureChannel.G, TextureChannel.B, TextureChannel.A];
/** What an error in each kind of data does to the picture, against the same error in a colour. */
const [OCCLUSION, ROUGHNESS, METALNESS, OTHER_DATA] = [0.3, 0.4, 0.4, 0.7];
/** Above this, roughness and metalness weigh more too. */
const USUAL_SHINE = 3;

/** What an image's errors weigh, in levels of colour. A weight of 0 means that no slot reads it in that way. */
export interface Needs {
  color: number;
  /** For each degree. */
  normal: number;
  /** For each channel that is read as data. */
  channels: number[];
  /** The alpha levels at which masks cut. */
  cutoffs: number[];
}

export async function needsOf({ readers, isOpen }: Usage, shine: Shine): Promise<Needs> {
  const needs: Needs = { color: 0, normal: 0, channels: [0, 0, 0, 0], cutoffs: [] };
  for (const reader of readers) {
    const { slot, colorSpace, material } = reader;
    const isNormal = /normalTexture$/i.test(slot);
    if (colorSpace === 'srgb') needs.color = Math.max(needs.color, slot === 'emissiveTexture' ? glowOf(reader) : 1);
    if (isNormal)
      needs.normal = Math.max(needs.normal, normalScaleOf(reader) * (await shine.of(material, reader.texture)));
    const gloss = holdsRoughness(reader) ? Math.max(1, (await shine.of(material, reader.texture)) / USUAL_SHINE) : 1;
    for (let channel = colorSpace === 'srgb' || isNormal ? 3 : 0; channel < 4; channel++) {
      const weight = Math.max(gloss * dataWeightOf(reader, channel), isOpen ? OCCLUSION : 0);
      needs.channels[channel] = Math.max(needs.channels[channel], weight);
    }
    const cutoff = 255 * (material.getAlphaCutoff() / material.getAlpha());
    if (isBaseColor(slot) && material.getAlphaMode() === 'MASK' && !needs.cutoffs.includes(cutoff))
      needs.cutoffs.push(cutoff);
  }
  return needs;
}

export const isBaseColor = (slot: string): boolean => slot === 'baseColorTexture' || slot === 'diffuseTexture';

/** The channels that something reads. */
export const readChannelsOf = ({ color, normal, channels }: Needs): number[] =>
  [0, 1, 2, 3].filter((channel) => channels[channel] > 0 || (channel < 3 && color + normal > 0));

function dataWeightOf({ slot, material, channels }: Reader, channel: number): number {
  if (channels !== 0 && !(channels & CHANNELS[channel])) return 0;
  if (isBaseColor(slot)) return material.getAlphaMode() === 'OPAQUE' ? 0 : 1;
  if (slot === 'occlusionTexture') return OCCLUSION;
  if (slot !== 'metallicRoughnessTexture') return OTHER_DATA;
  return channel === 1
    ? ROUGHNESS * Math.sign(material.getRoughnessFactor())
    : METALNESS * Math.sign(material.getMetallicFactor());
}

/** A bright emitter shows the errors of its dark texels. */
function glowOf({ material }: Reader): number {
  const strength =
    material.getExtension<EmissiveStrength>('KHR_materials_emissive_strength')?.getEmissiveStrength() ?? 1;
  return Math.max(1, Math.min(4, strength ** (1 / 2.2)));
}

const normalScaleOf = ({ material, slot }: Reader): number =>
  slot === 'normalTexture' ? Math.max(0.5, Math.min(4, Math.abs(material.getNormalScale()))) : 1;
