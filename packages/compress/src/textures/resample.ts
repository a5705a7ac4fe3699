import { type Pixels, toLinear, toSRGB } from '@meshwright/core/internal';
import { type Cells, createCells } from './cells.js';
import type { Target } from './error.js';
import { openKernel } from './kernel.js';

export type Size = readonly [width: number, height: number];

const STEPS = 2 ** 14;
const PLAIN = new Float32Array(256).map((_, level) => level / 255);
const LIGHT = PLAIN.map(toLinear);
const FROM_PLAIN = new Uint8Array(STEPS + 1).map((_, step) => Math.round((255 * step) / STEPS));
const FROM_LIGHT = new Uint8Array(STEPS + 1).map((_, step) => Math.round(255 * toSRGB(step / STEPS)));

/** For each new texel along a side, its first source and `count` weights from there on. Those past the side are 0. */
interface Taps {
  count: number;
  firsts: Uint32Array;
  weights: Float32Array;
}

function tapsFor(from: number, to: number): Taps {
  const ratio = from / to;
  const reach = Math.max(1, ratio) / 2;
  const count = Number.isInteger(ratio) ? ratio : Math.ceil(2 * reach) + 1;
  const [firsts, weights] = [new Uint32Array(to), new Float32Array(count * to)];
  for (let texel = 0; texel < to; texel++) {
    const start = Math.max(0, (texel + 0.5) * ratio - reach);
    const end = Math.min(from, (texel + 0.5) * ratio + reach);
    firsts[texel] = start;
    for (let source = firsts[texel], at = count * texel; source < end; source++)
      weights[at++] = (Math.min(end, source + 1) - Math.max(start, source)) / (end - start);
  }
  return { count, firsts, weights };
}

/**
 * Averages by area, and colour as light, as a GPU makes its mip levels. Alpha weighs nothing: sharp would multiply by
 * it, and lose the colour or data under a transparent texel.
 */
export function resample(source: Pixels, [width, height]: Size, isColor: boolean): Pixels {
  if (width === source.width && height === source.height) return source;
  const [decode, encode] = isColor ? [LIGHT, FROM_LIGHT] : [PLAIN, FROM_PLAIN];
  const [across, down] = [tapsFor(source.width, width), tapsFor(source.height, height)];
  const lineBytes = 16 * (source.width + across.count);
  const { kernel, buffer, at } = openKernel({
    line: lineBytes,
    row: 4 * Math.max(source.width, width),
    firsts: across.firsts.byteLength,
    weights: across.weights.byteLength,
    decode: decode.byteLength,
    encode: encode.byteLength,
  });
  const [bytes, data] = [new Uint8Array(buffer), new Uint8Array(4 * width * height)];
  new Uint32Array(buffer, at.firsts).set(across.firsts);
  new Float32Array(buffer, at.weights).set(across.weights);
  new Float32Array(buffer, at.decode).set(decode);
  bytes.set(encode, at.encode);
  for (let y = 0; y < height; y++) {
    bytes.fill(0, at.line, at.line + lineBytes);
    for (let tap = 0; tap < down.count; tap++) {
      const [weight, start] = [down.weights[down.count * y + tap], 4 * source.width * (down.firsts[y] + tap)];
      if (weight === 0) continue;
      bytes.set(source.data.subarray(start, start + 4 * source.width), at.row);
      kernel.addRow(at.line, at.row, source.width, weight, at.decode);
    }
    kernel.writeRow(at.line, at.row, width, at.firsts, at.weights, across.count, at.encode, STEPS);
    data.set(bytes.subarray(at.row, at.row + 4 * width), 4 * width * y);
  }
  return { width, height, data };
}

/** A cell counts as reached if any part of it was. */
function resampleCells({ columns, rows, values }: Cells, [width, height]: Size): Cells {
  const cells = createCells(width, height);
  const [across, down] = [tapsFor(columns, cells.columns), tapsFor(rows, cells.rows)];
  for (let row = 0; row < cells.rows; row++) {
    for (let y = 0; y < down.count && down.firsts[row] + y < rows; y++) {
      for (let column = 0; column < cells.columns; column++) {
        const first = across.firsts[column];
        let total = 0;
        for (let x = 0; x < across.count && first + x < columns; x++)
          total += across.weights[across.count * column + x] * values[(down.firsts[row] + y) * columns + first + x];
        cells.values[row * cells.columns + column] += down.weights[down.count * row + y] * total;
      }
    }
  }
  return cells;
}

export function resampleTarget(target: Target, size: Size): Target {
  const { pixels, cells, needs, viewLevel } = target;
  const scaled = resample(pixels, size, needs.color > 0);
  if (scaled === pixels) return target;
  const octaves = Math.log2((size[0] * size[1]) / (pixels.width * pixels.height)) / 2;
  return { pixels: scaled, cells: resampleCells(cells, size), needs, viewLevel: viewLevel + octaves };
}
