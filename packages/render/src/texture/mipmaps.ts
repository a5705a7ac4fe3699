import { type Pixels, texelsOf } from '@meshwright/core/internal';
import { DECODE_STEPS, ENCODE_STEPS, TO_LINEAR, TO_SRGB } from './srgb.js';

export interface Level {
  width: number;
  height: number;
  /** RGBA, with red in the lowest byte. */
  texels: Int32Array;
}

export interface Mipmaps {
  srgb: boolean;
  /** The largest first. */
  levels: Level[];
}

export const levelOf = (pixels: Pixels): Level => ({
  width: pixels.width,
  height: pixels.height,
  texels: texelsOf(pixels),
});

export function buildLevels(largest: Level, srgb: boolean): Level[] {
  const levels = [largest];
  for (let level = largest; level.width > 1 || level.height > 1; levels.push(level)) level = halve(level, srgb);
  return levels;
}

/** Averages four packed colours, two channels at a time. */
function average(a: number, b: number, c: number, d: number): number {
  const even = (a & 0xff00ff) + (b & 0xff00ff) + (c & 0xff00ff) + (d & 0xff00ff) + 0x20002;
  const odd = ((a >> 8) & 0xff00ff) + ((b >> 8) & 0xff00ff) + ((c >> 8) & 0xff00ff) + ((d >> 8) & 0xff00ff) + 0x20002;
  return ((even >> 2) & 0xff00ff) | (((odd >> 2) & 0xff00ff) << 8);
}

/** Light for each 8-bit level, scaled so that the sum of four, shifted by `SUM_BITS`, is an index of `TO_SRGB`. */
const SUM_BITS = 8;
const LIGHT = new Int32Array(256).map((_, level) => (TO_LINEAR[level * DECODE_STEPS] * ENCODE_STEPS + 0.5) * 64);

function averageLight(a: number, b: number, c: number, d: number): number {
  const red = LIGHT[a & 255] + LIGHT[b & 255] + LIGHT[c & 255] + LIGHT[d & 255];
  const green = LIGHT[(a >> 8) & 255] + LIGHT[(b >> 8) & 255] + LIGHT[(c >> 8) & 255] + LIGHT[(d >> 8) & 255];
  const blue = LIGHT[(a >> 16) & 255] + LIGHT[(b >> 16) & 255] + LIGHT[(c >> 16) & 255] + LIGHT[(d >> 16) & 255];
  const alpha = ((a >>> 24) + (b >>> 24) + (c >>> 24) + (d >>> 24) + 2) >> 2;
  return (
    TO_SRGB[red >> SUM_BITS] | (TO_SRGB[green >> SUM_BITS] << 8) | (TO_SRGB[blue >> SUM_BITS] << 16) | (alpha << 24)
  );
}

function halve(source: Level, srgb: boolean): Level {
  const [width, height] = [Math.max(1, source.width >> 1), Math.max(1, source.height >> 1)];
  const texels = new Int32Array(width * height);
  // An odd side skips its middle texel, so that the picture does not drift to one edge.
  const firstOf = (at: number, side: number): number => 2 * at + (side & 1 && side > 1 && 4 * at >= side ? 1 : 0);
  const columns = new Int32Array(width).map((_, x) => firstOf(x, source.width));
  for (let y = 0; y < height; y++) {
    halveRow(source, firstOf(y, source.height) * source.width, columns, texels, y * width, srgb);
  }
  return { width, height, texels };
}

function halveRow(
  source: Level,
  row: number,
  columns: Int32Array,
  into: Int32Array,
  start: number,
  srgb: boolean,
): void {
  const { texels } = source;
  const right = source.width > 1 ? 1 : 0;
  const down = source.height > 1 ? source.width : 0;
  for (let x = 0; x < columns.length; x++) {
    const at = row + columns[x];
    const a = texels[at];
    const b = texels[at + right];
    const c = texels[at + down];
    const d = texels[at + down + right];
    into[start + x] = a === b && a === c && a === d ? a : srgb ? averageLight(a, b, c, d) : average(a, b, c, d);
  }
}
