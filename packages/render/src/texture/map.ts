import type { TextureInfo } from '@gltf-transform/core';
import type { Mipmaps } from './mipmaps.js';

const [LINEAR, LINEAR_MIPMAP_LINEAR] = [9729, 9987];
export const [CLAMP, MIRROR] = [33071, 33648];

/** An image in one slot of a material. */
export interface TextureMap {
  image: Mipmaps;
  uvSet: number;
  /** Two rows of three. */
  transform: number[];
  wrapU: number;
  wrapV: number;
  magFilter: number;
  minFilter: number;
}

/** Without `info` it clamps, and filters smoothly. */
export const samplerOf = (image: Mipmaps, info?: TextureInfo): TextureMap => ({
  image,
  uvSet: 0,
  transform: [1, 0, 0, 0, 1, 0],
  wrapU: info?.getWrapS() ?? CLAMP,
  wrapV: info?.getWrapT() ?? CLAMP,
  magFilter: info?.getMagFilter() ?? LINEAR,
  minFilter: info?.getMinFilter() ?? LINEAR_MIPMAP_LINEAR,
});

function wrap(at: number, mode: number): number {
  if (mode === CLAMP) return Math.min(1, Math.max(0, at));
  return mode === MIRROR ? Math.abs(at - 2 * Math.round(at / 2)) : at - Math.floor(at);
}

/** The texel nearest to a UV, in the largest level that is at most `side` wide. */
export function roughTexel(
  { image, transform: m, wrapU, wrapV }: TextureMap,
  u: number,
  v: number,
  side: number,
): number {
  const { width, height, texels } =
    image.levels.find((own) => own.width <= side) ?? image.levels[image.levels.length - 1];
  const x = Math.min(width - 1, (wrap(m[0] * u + m[1] * v + m[2], wrapU) * width) | 0);
  const y = Math.min(height - 1, (wrap(m[3] * u + m[4] * v + m[5], wrapV) * height) | 0);
  return texels[y * width + x];
}
