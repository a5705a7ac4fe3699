import type { Material, Texture, TextureInfo } from '@gltf-transform/core';
import { sum, toLinear, toSRGB } from '@meshwright/core/internal';
import { maxOf } from '../lists.js';
import type { Slot } from './atlas-candidates.js';

/** One image of a palette or an atlas, and the factors that it can stand for. */
export interface Layer {
  name: string;
  slot: Slot;
  srgb: boolean;
  /** The channels that its factors multiply. */
  channels: number[];
  factorsOf(material: Material | null): number[];
  setFactors(material: Material, factors: number[]): void;
  attach(material: Material, texture: Texture | null): TextureInfo | null;
}

export const COLOR: Layer = {
  name: 'baseColor',
  slot: 'baseColorTexture',
  srgb: true,
  channels: [0, 1, 2, 3],
  factorsOf: (material) => [
    ...(material?.getBaseColorFactor().slice(0, 3) ?? [1, 1, 1]),
    material?.getAlphaMode() === 'MASK' ? material.getAlpha() : 1,
  ],
  setFactors: (material, [r, g, b, a]) => material.setBaseColorFactor([r, g, b, a]),
  attach: (material, texture) => material.setBaseColorTexture(texture).getBaseColorTextureInfo(),
};

export const METAL: Layer = {
  name: 'metallicRoughness',
  slot: 'metallicRoughnessTexture',
  srgb: false,
  channels: [1, 2],
  factorsOf: (material) => [material?.getRoughnessFactor() ?? 1, material?.getMetallicFactor() ?? 1],
  setFactors: (material, [roughness, metallic]) => material.setRoughnessFactor(roughness).setMetallicFactor(metallic),
  attach: (material, texture) => material.setMetallicRoughnessTexture(texture).getMetallicRoughnessTextureInfo(),
};

export const EMISSIVE: Layer = {
  name: 'emissive',
  slot: 'emissiveTexture',
  srgb: true,
  channels: [0, 1, 2],
  factorsOf: (material) => material?.getEmissiveFactor() ?? [0, 0, 0],
  setFactors: (material, [r, g, b]) => material.setEmissiveFactor([r, g, b]),
  attach: (material, texture) => material.setEmissiveTexture(texture).getEmissiveTextureInfo(),
};

export const NORMAL: Layer = {
  name: 'normal',
  slot: 'normalTexture',
  srgb: false,
  channels: [0, 1, 2],
  factorsOf: () => [1, 1, 1],
  setFactors() {},
  attach: (material, texture) => material.setNormalTexture(texture).getNormalTextureInfo(),
};

export const OCCLUSION: Layer = {
  name: 'occlusion',
  slot: 'occlusionTexture',
  srgb: false,
  channels: [0],
  factorsOf: (material) => [material?.getOcclusionTexture() ? material.getOcclusionStrength() : 0],
  setFactors: (material, [strength]) => material.setOcclusionStrength(strength),
  attach: (material, texture) => material.setOcclusionTexture(texture).getOcclusionTextureInfo(),
};

/** Whether the materials' factors differ in a way that shows. */
export function differIn(layer: Layer, materials: readonly (Material | null)[]): boolean {
  if (layer !== COLOR && materials[0]?.getExtension('KHR_materials_unlit')) return false;
  return new Set(materials.map((material) => String(layer.factorsOf(material)))).size > 1;
}

/** Splits factors into the largest of each, for the shared material, and each one's share of that, for the texels. */
export function shareFactors(
  layer: Layer,
  materials: readonly (Material | null)[],
): { peak: number[]; shares: number[][] } {
  const factors = materials.map(layer.factorsOf);
  const peak = factors[0].map((_, at) => maxOf(factors, (own) => own[at]));
  return { peak, shares: sharesOf(factors, peak) };
}

const sharesOf = (factors: number[][], peak: number[]): number[][] =>
  factors.map((own) => own.map((value, at) => (peak[at] > 0 ? Math.max(0, value) / peak[at] : 1)));

/** The texel that shows what `texel` did with a factor of `share`. */
export function applyShare(layer: Layer, channel: number, texel: number, share: number): number {
  if (layer === OCCLUSION) return Math.round(255 + share * (texel - 255));
  return Math.round(layer.srgb && channel < 3 ? 255 * toSRGB(share * toLinear(texel / 255)) : share * texel);
}

const FACTORS_TRIED = 512;

/**
 * Like `shareFactors`, for texels that are one flat colour. It raises each shared factor to where the 8-bit texels
 * come closest to the true values.
 */
export function fitFactors(layer: Layer, materials: readonly (Material | null)[]): ReturnType<typeof shareFactors> {
  const factors = materials.map(layer.factorsOf);
  const [encode, decode] = layer.srgb ? [toSRGB, toLinear] : [Number, Number];
  const peak = shareFactors(layer, materials).peak.map((largest, at) => {
    const values = [...new Set(factors.map((own) => Math.max(0, own[at])))];
    let best = { factor: largest, error: Infinity };
    const highest = Math.max(largest, Math.min(1, 2 * largest));
    for (let step = 0; values.length > 1 && step <= FACTORS_TRIED; step++) {
      const factor = highest - ((highest - largest) * step) / FACTORS_TRIED;
      const shown = (value: number): number => factor * decode(Math.round(255 * encode(value / factor)) / 255);
      const error = sum(values, (value) => (encode(shown(value)) - encode(value)) ** 2);
      if (error < best.error - 1e-14) best = { factor, error };
    }
    return best.factor;
  });
  return { peak, shares: sharesOf(factors, peak) };
}
