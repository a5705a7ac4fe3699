import type { Pixels } from '@meshwright/core/internal';
import { CELL } from './coverage.js';

const MANY_COLORS = 257;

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

export function surveyContent({ width, height, data }: Pixels, guarded: Uint8Array): Content {
  const columns = Math.ceil(width / CELL);
  const [counts, colors] = [new Uint32Array(4 * 256), new Set<number>()];
  const texels = new Int32Array(data.buffer, data.byteOffset, width * height);
  let total = 0;
  let runs = 0;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; ) {
      const isGuarded = guarded[(y >> 2) * columns + (x >> 2)];
      const start = x;
      const texel = texels[y * width + x++];
      if (!isGuarded) continue;
      while (x < width && texels[y * width + x] === texel) x++;
      for (let channel = 0; channel < 4; channel++)
        counts[256 * channel + ((texel >> (8 * channel)) & 255)] += x - start;
      if (colors.size < MANY_COLORS) colors.add(texel);
      total += x - start;
      runs++;
    }
  }
  const channels = [0, 1, 2, 3].map((channel) => counts.subarray(256 * channel, 256 * (channel + 1)));
  return {
    mean: channels.map((own) => own.reduce((sum, count, level) => sum + count * level, 0) / total),
    min: channels.map((own) => own.findIndex(Boolean)),
    max: channels.map((own) => own.findLastIndex(Boolean)),
    colors: colors.size,
    evenShare: 1 - runs / total,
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
export function hasAlpha({ data }: Pixels): boolean {
  if (!translucent.has(data)) {
    let at = 3;
    while (at < data.length && data[at] === 255) at += 4;
    translucent.set(data, at < data.length);
  }
  return translucent.get(data) as boolean;
}
