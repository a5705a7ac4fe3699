import type { Pixels } from '@meshwright/core/internal';
import { toLinear, toSRGB } from '@meshwright/core/internal';
import { type Cells, createCells } from './coverage.js';
import type { Target } from './error.js';

export type Size = readonly [width: number, height: number];

const STEPS = 2 ** 14;
const PLAIN = new Float32Array(256).map((_, level) => level / 255);
const LIGHT = PLAIN.map(toLinear);
const FROM_PLAIN = new Uint8Array(STEPS + 1).map((_, step) => Math.round((255 * step) / STEPS));
const FROM_LIGHT = new Uint8Array(STEPS + 1).map((_, step) => Math.round(255 * toSRGB(step / STEPS)));

/** For each new texel along a side, its first source and the weights from there on. */
function tapsFor(from: number, to: number): { first: number; weights: number[] }[] {
  const ratio = from / to;
  return Array.from({ length: to }, (_, texel) => {
    const [centre, reach] = [(texel + 0.5) * ratio, Math.max(1, ratio) / 2];
    const [start, end] = [Math.max(0, centre - reach), Math.min(from, centre + reach)];
    const first = Math.floor(start);
    const shareOf = (source: number): number => (Math.min(end, source + 1) - Math.max(start, source)) / (end - start);
    return { first, weights: Array.from({ length: Math.ceil(end) - first }, (_, tap) => shareOf(first + tap)) };
  });
}

/**
 * Averages by area, and colour as light, as a GPU makes its mip levels. Alpha weighs nothing: sharp would multiply by
 * it, and lose the colour or data under a transparent texel.
 */
export function resample(source: Pixels, [width, height]: Size, isColor: boolean): Pixels {
  if (width === source.width && height === source.height) return source;
  const [decode, encode] = isColor ? [LIGHT, FROM_LIGHT] : [PLAIN, FROM_PLAIN];
  const [data, line, columns] = [
    new Uint8Array(4 * width * height),
    new Float32Array(4 * source.width),
    tapsFor(source.width, width),
  ];
  for (const [y, rows] of tapsFor(source.height, height).entries()) {
    line.fill(0);
    for (const [tap, weight] of rows.weights.entries())
      addRow(line, source.data, (rows.first + tap) * line.length, weight, decode);
    writeRow(line, columns, encode, data, 4 * width * y);
  }
  return { width, height, data };
}

function addRow(line: Float32Array, data: Uint8Array, start: number, weight: number, decode: Float32Array): void {
  for (let at = 0, from = start; at < line.length; at += 4, from += 4) {
    line[at] += weight * decode[data[from]];
    line[at + 1] += weight * decode[data[from + 1]];
    line[at + 2] += weight * decode[data[from + 2]];
    line[at + 3] += weight * data[from + 3];
  }
}

function writeRow(
  line: Float32Array,
  columns: ReturnType<typeof tapsFor>,
  encode: Uint8Array,
  data: Uint8Array,
  start: number,
): void {
  for (let x = 0, to = start; x < columns.length; x++) {
    const { first, weights } = columns[x];
    for (let channel = 0; channel < 4; channel++) {
      let total = 0;
      for (let tap = 0; tap < weights.length; tap++) total += weights[tap] * line[4 * (first + tap) + channel];
      data[to++] = channel < 3 ? encode[(STEPS * total + 0.5) | 0] : total + 0.5;
    }
  }
}

/** A cell counts as reached if any part of it was. */
function resampleCells({ columns, rows, values }: Cells, [width, height]: Size): Cells {
  const cells = createCells(width, height);
  const across = tapsFor(columns, cells.columns);
  for (const [row, down] of tapsFor(rows, cells.rows).entries())
    for (let y = 0; y < down.weights.length; y++)
      for (let column = 0; column < across.length; column++)
        for (let x = 0, { first, weights } = across[column]; x < weights.length; x++)
          cells.values[row * cells.columns + column] +=
            down.weights[y] * weights[x] * values[(down.first + y) * columns + first + x];
  return cells;
}

export function resampleTarget(target: Target, size: Size): Target {
  const { pixels, cells, needs, viewLevel } = target;
  const scaled = resample(pixels, size, needs.color > 0);
  if (scaled === pixels) return target;
  const octaves = Math.log2((size[0] * size[1]) / (pixels.width * pixels.height)) / 2;
  return { pixels: scaled, cells: resampleCells(cells, size), needs, viewLevel: viewLevel + octaves };
}
