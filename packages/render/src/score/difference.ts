import type { Visual } from '@meshwright/core';
import { over, type Picture } from '../raster/picture.js';

/** Pictures are laid over this dark grey. */
export const BACKGROUND = 0xff404040 | 0;
/** SSIM's windows are two blocks wide and high, and one block apart. */
const BLOCK = 4;
const BLOCK_SUMS = 5;

/** Sums over the pixels of one view that either picture covers. */
export interface Difference {
  covered: number;
  /** Of the mean squared difference of the three channels. */
  squared: number;
  /** Of the change in coverage. */
  outline: number;
  windows: number;
  ssim: number;
}

export function squaredError(a: number, b: number): number {
  const red = (a & 255) - (b & 255);
  const green = ((a >> 8) & 255) - ((b >> 8) & 255);
  const blue = ((a >> 16) & 255) - ((b >> 16) & 255);
  return red * red + green * green + blue * blue;
}

const luma = (color: number): number =>
  0.2126 * (color & 255) + 0.7152 * ((color >> 8) & 255) + 0.0722 * ((color >> 16) & 255) - (BACKGROUND & 255);

export function differenceOf(before: Picture, after: Picture): Difference {
  const side = Math.ceil(before.size / BLOCK);
  // Luma is taken from the background's, so that pixels that are not covered add nothing.
  const blocks = new Float64Array(BLOCK_SUMS * side * side);
  const difference = { covered: 0, squared: 0, outline: 0, windows: 0, ssim: 0 };
  for (let y = 0; y < before.size; y++) addRow(before, after, y, difference, blocks);
  const whole = Math.floor(before.size / BLOCK);
  for (let row = 0; row + 1 < whole; row++) addWindows(blocks, row * side, whole - 1, side, difference);
  return difference;
}

function addRow(before: Picture, after: Picture, y: number, sums: Difference, blocks: Float64Array): void {
  const { size, pixels } = before;
  const others = after.pixels;
  const firstBlock = ((y / BLOCK) | 0) * Math.ceil(size / BLOCK);
  let covered = 0;
  let squared = 0;
  let outline = 0;
  for (let x = 0, pixel = y * size; x < size; x++, pixel++) {
    const alpha = pixels[pixel] >>> 24;
    const otherAlpha = others[pixel] >>> 24;
    if ((alpha | otherAlpha) === 0) continue;
    const a = over(pixels[pixel], BACKGROUND);
    const b = over(others[pixel], BACKGROUND);
    const error = squaredError(a, b);
    covered++;
    squared += error;
    outline += Math.abs(alpha - otherAlpha);
    const lumaA = luma(a);
    const lumaB = luma(b);
    const at = BLOCK_SUMS * (firstBlock + (((x | 0) / BLOCK) | 0));
    blocks[at] += lumaA;
    blocks[at + 1] += lumaB;
    blocks[at + 2] += lumaA * lumaA + lumaB * lumaB;
    blocks[at + 3] += lumaA * lumaB;
    blocks[at + 4]++;
  }
  sums.covered += covered;
  sums.squared += squared / 3;
  sums.outline += outline / 255;
}

const means = new Float64Array(BLOCK_SUMS);
const [C1, C2] = [(0.01 * 255) ** 2, (0.03 * 255) ** 2];

function addWindows(blocks: Float64Array, first: number, count: number, side: number, sums: Difference): void {
  const [right, down] = [BLOCK_SUMS, BLOCK_SUMS * side];
  for (let block = first; block < first + count; block++) {
    for (let sum = BLOCK_SUMS - 1, at = BLOCK_SUMS * block + sum; sum >= 0; sum--, at--) {
      means[sum] =
        (blocks[at] + blocks[at + right] + blocks[at + down] + blocks[at + down + right]) / (4 * BLOCK * BLOCK);
      if (means[4] === 0) break;
    }
    if (means[4] === 0) continue;
    const variances = means[2] - means[0] * means[0] - means[1] * means[1];
    const covariance = means[3] - means[0] * means[1];
    const a = means[0] + (BACKGROUND & 255);
    const b = means[1] + (BACKGROUND & 255);
    sums.ssim += ((2 * a * b + C1) * (2 * covariance + C2)) / ((a * a + b * b + C1) * (variances + C2));
    sums.windows++;
  }
}

const round = (value: number): number => Number(value.toFixed(4));

export const totalOf = (views: readonly Difference[], key: keyof Difference): number =>
  views.reduce((sum, view) => sum + view[key], 0);

export const rmseOf = (views: readonly Difference[]): number =>
  round(Math.sqrt(totalOf(views, 'squared') / Math.max(1, totalOf(views, 'covered'))));

export function summarize(views: readonly Difference[]): Visual {
  const windows = totalOf(views, 'windows');
  return {
    rmse: rmseOf(views),
    worstRmse: Math.max(...views.map((view) => rmseOf([view]))),
    ssim: windows > 0 ? round(totalOf(views, 'ssim') / windows) : 1,
    silhouette: round(totalOf(views, 'outline') / Math.max(1, totalOf(views, 'covered'))),
  };
}
