import type { Texture } from '@gltf-transform/core';
import { MAX_KTX2_TEXELS } from './ktx2.js';
import type { Size } from './resample.js';

/** The longest side that a shrunk image had when its error was measured. UVs must stay true to that. */
export const detailSides = new WeakMap<Texture, number>();

export interface Shape {
  powerOfTwo: boolean;
  /** KTX2 is stored in blocks of 4×4 texels. */
  isBlocked: boolean;
}

/** The size nearest to the given one that has the shape, with no side over `maxSide` unless a block needs it. */
export function fitSize(size: Size, maxSide: number, { powerOfTwo, isBlocked }: Shape): Size {
  const forEncoder = isBlocked ? Math.sqrt(MAX_KTX2_TEXELS / (size[0] * size[1])) : 1;
  const scale = Math.min(1, maxSide / Math.max(...size), forEncoder < 1 ? 2 ** Math.floor(Math.log2(forEncoder)) : 1);
  const [width, height] = size.map((given) => {
    let side = Math.max(1, Math.round(given * scale));
    if (powerOfTwo) side = 2 ** Math.min(Math.round(Math.log2(side)), Math.floor(Math.log2(maxSide)));
    return isBlocked ? 4 * Math.max(1, Math.min(Math.round(side / 4), Math.floor(maxSide / 4))) : side;
  });
  return [width, height];
}

/** Null for a size that cannot get smaller. */
export function halved(size: Size, shape: Shape): Size | null {
  const half = fitSize(size, Math.ceil(Math.max(...size) / 2), shape);
  return half[0] * half[1] < size[0] * size[1] ? half : null;
}
