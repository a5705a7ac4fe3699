import type { TextureInfo } from '@gltf-transform/core';
import type { Level, Mipmaps } from './mipmaps.js';
import { DECODE_STEPS, TO_LINEAR } from './srgb.js';

const NEAREST = 9728;
const LINEAR = 9729;
const NEAREST_MIPMAP_NEAREST = 9984;
const LINEAR_MIPMAP_NEAREST = 9985;
const NEAREST_MIPMAP_LINEAR = 9986;
const LINEAR_MIPMAP_LINEAR = 9987;
const REPEAT = 10497;
const CLAMP = 33071;

/** An image in one slot of a material. */
export interface TextureMap {
  image: Mipmaps;
  uvSet: number;
  /** Two rows of three. */
  transform: Float64Array;
  /** For the triangle being shaded: u and v at its first corner, then their steps to the second and the third. */
  corners: Float64Array;
  wrapU: number;
  wrapV: number;
  magFilter: number;
  minFilter: number;
}

/** Without `info` it clamps, and filters smoothly. */
export const samplerOf = (image: Mipmaps, info?: TextureInfo): TextureMap => ({
  image,
  uvSet: 0,
  transform: Float64Array.of(1, 0, 0, 0, 1, 0),
  corners: new Float64Array(6),
  wrapU: info?.getWrapS() ?? CLAMP,
  wrapV: info?.getWrapT() ?? CLAMP,
  magFilter: info?.getMagFilter() ?? LINEAR,
  minFilter: info?.getMinFilter() ?? LINEAR_MIPMAP_LINEAR,
});

// Arguments and results pass through arrays, as V8 allocates each fraction that crosses a call.
/** For `sample`: u, v, and the square of a pixel's length in texels. */
export const place = new Float64Array(3);
/** From `sample`: linear RGBA from 0 to 1. */
export const texel = new Float64Array(4);

const sums = new Int32Array(4);
const float = new Float32Array(1);
const floatBits = new Int32Array(float.buffer);
/** Weights are whole numbers: 256 for each axis, and this many between two levels. */
const LEVEL_STEPS = 64;
const TO_UNIT = 1 / (255 * 256 * 256 * LEVEL_STEPS);
/** Leaves `DECODE_STEPS` steps for each 8-bit level. */
const TABLE_SHIFT = Math.log2((256 * 256 * LEVEL_STEPS) / DECODE_STEPS);

export function sample(map: TextureMap): void {
  const { levels, srgb } = map.image;
  const filter = place[2] > 1 ? map.minFilter : map.magFilter;
  const isNearest = filter === NEAREST || filter === NEAREST_MIPMAP_NEAREST || filter === NEAREST_MIPMAP_LINEAR;
  let depth = 0;
  if (filter > LINEAR) {
    // The bits of a float are its logarithm, to within 0.09.
    float[0] = place[2];
    depth = (floatBits[0] - 0x3f7c0000) >> 18;
    if (filter <= LINEAR_MIPMAP_NEAREST) depth = (depth + LEVEL_STEPS / 2) & -LEVEL_STEPS;
    depth = Math.min(depth, LEVEL_STEPS * (levels.length - 1));
  }
  const next = depth & (LEVEL_STEPS - 1);
  sums[0] = sums[1] = sums[2] = sums[3] = 0;
  gather(map, levels[depth >> 6], isNearest, LEVEL_STEPS - next);
  if (next > 0) gather(map, levels[(depth >> 6) + 1], isNearest, next);
  for (let channel = 0; channel < 3; channel++)
    texel[channel] = srgb ? TO_LINEAR[sums[channel] >> TABLE_SHIFT] : sums[channel] * TO_UNIT;
  texel[3] = sums[3] * TO_UNIT;
}

function wrap(at: number, side: number, mode: number): number {
  if (mode === CLAMP) return at < 0 ? 0 : at < side ? at : side - 1;
  const period = mode === REPEAT ? side : 2 * side;
  const rest = (period & (period - 1)) === 0 ? at & (period - 1) : (((at % period) | 0) + period) % period;
  return rest < side ? rest : period - 1 - rest;
}

function gather(map: TextureMap, { width, height, texels }: Level, isNearest: boolean, weight: number): void {
  const x = Math.floor(place[0] * width * 256) | 0;
  const y = Math.floor(place[1] * height * 256) | 0;
  const right = isNearest ? 0 : (x - 128) & 255;
  const down = isNearest ? 0 : (y - 128) & 255;
  let x0 = (isNearest ? x : x - 128) >> 8;
  let y0 = (isNearest ? y : y - 128) >> 8;
  let x1 = x0 + 1;
  let y1 = y0 + 1;
  if (x0 < 0 || x1 >= width) {
    x0 = wrap(x0, width, map.wrapU);
    x1 = wrap(x1, width, map.wrapU);
  }
  if (y0 < 0 || y1 >= height) {
    y0 = wrap(y0, height, map.wrapV);
    y1 = wrap(y1, height, map.wrapV);
  }
  const a = texels[y0 * width + x0];
  const b = texels[y0 * width + x1];
  const c = texels[y1 * width + x0];
  const d = texels[y1 * width + x1];
  // Each row is mixed two channels at a time, in the halves of one integer.
  const left = 256 - right;
  const topEven = (Math.imul(a & 0xff00ff, left) + Math.imul(b & 0xff00ff, right)) | 0;
  const topOdd = (Math.imul((a >> 8) & 0xff00ff, left) + Math.imul((b >> 8) & 0xff00ff, right)) | 0;
  const lowEven = (Math.imul(c & 0xff00ff, left) + Math.imul(d & 0xff00ff, right)) | 0;
  const lowOdd = (Math.imul((c >> 8) & 0xff00ff, left) + Math.imul((d >> 8) & 0xff00ff, right)) | 0;
  const top = (256 - down) * weight;
  const low = down * weight;
  sums[0] += (topEven & 0xffff) * top + (lowEven & 0xffff) * low;
  sums[1] += (topOdd & 0xffff) * top + (lowOdd & 0xffff) * low;
  sums[2] += (topEven >>> 16) * top + (lowEven >>> 16) * low;
  sums[3] += (topOdd >>> 16) * top + (lowOdd >>> 16) * low;
}
