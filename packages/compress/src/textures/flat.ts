import type { Material, Texture } from '@gltf-transform/core';
import type { Clearcoat } from '@gltf-transform/extensions';
import { toLinear } from '@meshwright/core/internal';
import type { Content } from './content.js';
import { type Needs, readChannelsOf } from './needs.js';
import type { Reader, Usage } from './usage.js';

/** For each slot: its extension, and the factors that it multiplies with their channels. A number is a scalar. */
const FACTORS: Record<string, [extension: string | null, factors: Record<string, number | number[]>]> = {
  baseColorTexture: [null, { BaseColor: [0, 1, 2, 3] }],
  emissiveTexture: [null, { Emissive: [0, 1, 2] }],
  metallicRoughnessTexture: [null, { Roughness: 1, Metallic: 2 }],
  normalTexture: [null, {}],
  occlusionTexture: [null, {}],
  clearcoatTexture: ['clearcoat', { Clearcoat: 0 }],
  clearcoatRoughnessTexture: ['clearcoat', { ClearcoatRoughness: 1 }],
  iridescenceTexture: ['iridescence', { Iridescence: 0 }],
  sheenColorTexture: ['sheen', { SheenColor: [0, 1, 2] }],
  sheenRoughnessTexture: ['sheen', { SheenRoughness: 3 }],
  specularTexture: ['specular', { Specular: 3 }],
  specularColorTexture: ['specular', { SpecularColor: [0, 1, 2] }],
  transmissionTexture: ['transmission', { Transmission: 0 }],
  thicknessTexture: ['volume', { Thickness: 1 }],
};

type Value = number | number[];
type Holder = Record<string, (value?: Value | Texture | null) => Value>;

/** Makes the changes that were planned while images were read side by side. */
export type Edit = () => void;

/** The edit that puts a flat image into its materials' factors. Null if it is not flat, or a slot has no factor for it. */
export function foldFlat({ readers, tolerance }: Usage, needs: Needs, { mean, min, max }: Content): Edit | null {
  const allowed = needs.color > 1 ? 0 : tolerance;
  const isCut = needs.cutoffs.some((cutoff) => min[3] < cutoff && max[3] >= cutoff);
  const isFlat = !isCut && readChannelsOf(needs).every((channel) => max[channel] - min[channel] <= allowed);
  if (!isFlat || !readers.every((reader) => reader.slot in FACTORS && isNeutral(reader, mean))) return null;
  return () => {
    for (const reader of readers) fold(reader, mean);
  };
}

/** Slots without a factor can go only if they do nothing. */
function isNeutral({ slot, material }: Reader, [red, green, blue]: number[]): boolean {
  if (slot === 'occlusionTexture') return red >= 254;
  if (slot !== 'normalTexture') return true;
  // Anisotropy and a coat's normal map take their tangent space from this one's UVs.
  const lendsTangents =
    material.getExtension('KHR_materials_anisotropy') ||
    material.getExtension<Clearcoat>('KHR_materials_clearcoat')?.getClearcoatNormalTexture();
  const tilt = Math.hypot(red - 127.5, green - 127.5) * Math.abs(material.getNormalScale());
  return tilt <= 1.6 && blue > 240 && !lendsTangents;
}

function fold({ slot, material, colorSpace, info }: Reader, mean: number[]): void {
  const [extension, factors] = FACTORS[slot];
  const holder = (extension ? material.getExtension(`KHR_materials_${extension}`) : material) as unknown as Holder;
  const shareOf = (channel: number): number =>
    colorSpace === 'srgb' && channel < 3 ? toLinear(mean[channel] / 255) : mean[channel] / 255;
  for (const [name, channels] of Object.entries(factors)) {
    const old = holder[`get${name}Factor`]();
    const folded = Array.isArray(channels)
      ? channels.map((channel, at) => (old as number[])[at] * shareOf(channel))
      : (old as number) * shareOf(channels);
    holder[`set${name}Factor`](folded);
  }
  info?.getExtension('KHR_texture_transform')?.dispose();
  holder[`set${slot[0].toUpperCase()}${slot.slice(1)}`](null);
}

/** The materials whose metalness the image holds at 0. With that in their factor, the channel is free. */
export function nonMetals({ readers, tolerance }: Usage, { mean, max }: Content): Material[] {
  const isZero = mean[2] <= tolerance / 2 && max[2] <= 8 * tolerance;
  const areData = readers.every(({ slot }) => slot === 'metallicRoughnessTexture' || slot === 'occlusionTexture');
  return isZero && areData
    ? readers.filter(({ slot }) => slot === 'metallicRoughnessTexture').map(({ material }) => material)
    : [];
}
