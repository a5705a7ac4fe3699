import type { Pixels } from '@meshwright/core/internal';
import { CELL } from './cells.js';
import { copyRow, openKernel } from './kernel.js';

const CHANNELS = [0, 1, 2, 3];

/** What the guarded cells of an image hold. */
export interface Content {
  /** For each channel. */
  mean: number[];
  min: number[];
  max: number[];
  /** Counted up to 257. */
  colors: number;
  /** The share of texels that equal the one before, which is high in drawn graphics. */
  evenShare: number;
}

export function surveyContent(pixels: Pixels, guarded: Uint8Array): Content {
  const columns = Math.ceil(pixels.width / CELL);
  const { kernel, buffer, at } = openKernel({ guarded: columns, row: 4 * (pixels.width + CELL) });
  const bytes = new Uint8Array(buffer);
  kernel.startSurvey();
  for (let y = 0; y < pixels.height; y++) {
    const own = guarded.subarray((y >> 2) * columns, ((y >> 2) + 1) * columns);
    if (!own.includes(1)) continue;
    bytes.set(own, at.guarded);
    copyRow(pixels, y, bytes, at.row);
    kernel.surveyRow(at.row, pixels.width, at.guarded);
  }
  const counts = new Float64Array(buffer, kernel.COUNTS.value, 7);
  const [texels, runs, colors] = counts.subarray(CHANNELS.length);
  const extremes = (from: number, pick: (...levels: number[]) => number): number[] =>
    CHANNELS.map((channel) => pick(...[0, 4, 8, 12].map((texel) => bytes[from + texel + channel])));
  return {
    mean: CHANNELS.map((channel) => counts[channel] / texels),
    min: extremes(kernel.EXTREMES.value, Math.min),
    max: extremes(kernel.EXTREMES.value + 16, Math.max),
    colors,
    evenShare: 1 - runs / texels,
  };
}

/** The mean step between the two opposite edges that differ most. It is small in an image that tiles. */
export function seamOf({ width, height, data }: Pixels): number {
  let [across, down] = [0, 0];
  for (let channel = 0; channel < 4; channel++) {
    for (let y = 0; y < height; y++)
      across += Math.abs(data[4 * y * width + channel] - data[4 * ((y + 1) * width - 1) + channel]);
    for (let x = 0; x < width; x++)
      down += Math.abs(data[4 * x + channel] - data[4 * ((height - 1) * width + x) + channel]);
  }
  return Math.max(across / height, down / width) / 3;
}

const translucent = new WeakMap<Uint8Array, boolean>();

/** The answer is kept, so ask only once the pixels are final. */
export function hasAlpha(pixels: Pixels): boolean {
  if (!translucent.has(pixels.data)) translucent.set(pixels.data, !isOpaque(pixels));
  return translucent.get(pixels.data) as boolean;
}

function isOpaque(pixels: Pixels): boolean {
  const { kernel, buffer, at } = openKernel({ row: 4 * (pixels.width + CELL) });
  const bytes = new Uint8Array(buffer);
  for (let y = 0; y < pixels.height; y++) {
    copyRow(pixels, y, bytes, at.row);
    if (!kernel.isOpaque(at.row, at.row + 4 * pixels.width)) return false;
  }
  return true;
}
