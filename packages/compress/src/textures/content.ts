import { type Pixels, sum } from '@meshwright/core/internal';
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
  let runs = 0;
  for (let y = 0; y < height; y++)
    runs += countRow(texels.subarray(y * width, (y + 1) * width), guarded, (y >> 2) * columns, counts, colors);
  const channels = [0, 1, 2, 3].map((channel) => counts.subarray(256 * channel, 256 * (channel + 1)));
  const total = sum(channels[0], Number);
  return {
    mean: channels.map((own) => own.reduce((sum, count, level) => sum + count * level, 0) / total),
    min: channels.map((own) => own.findIndex(Boolean)),
    max: channels.map((own) => own.findLastIndex(Boolean)),
    colors: colors.size,
    evenShare: 1 - runs / total,
  };
}

/** Counts the levels of each run of equal texels that starts in a guarded cell. Gives the number of those runs. */
function countRow(
  row: Int32Array,
  guarded: Uint8Array,
  first: number,
  counts: Uint32Array,
  colors: Set<number>,
): number {
  let runs = 0;
  let isFew = colors.size < MANY_COLORS;
  for (let x = 0; x < row.length; ) {
    if (!guarded[first + (x >> 2)]) {
      x = (x | 3) + 1;
      continue;
    }
    const start = x;
    const texel = row[x++];
    while (x < row.length && row[x] === texel) x++;
    counts[texel & 255] += x - start;
    counts[256 + ((texel >> 8) & 255)] += x - start;
    counts[512 + ((texel >> 16) & 255)] += x - start;
    counts[768 + (texel >>> 24)] += x - start;
    if (isFew) isFew = colors.add(texel).size < MANY_COLORS;
    runs++;
  }
  return runs;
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
    translucent.set(data, !isOpaque(new Int32Array(data.buffer, data.byteOffset, data.length / 4)));
  }
  return translucent.get(data) as boolean;
}

function isOpaque(texels: Int32Array): boolean {
  for (let at = 0; at < texels.length; at++) if (texels[at] >> 24 !== -1) return false;
  return true;
}
