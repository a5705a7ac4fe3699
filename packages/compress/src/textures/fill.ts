import type { Pixels } from '@meshwright/core/internal';
import { CELL, type Cells } from './coverage.js';
import type { Target } from './error.js';
import { type Needs, readChannelsOf } from './needs.js';

/** The smallest square that is flattened, in cells. It is the block of JPEG, and a quarter of WebP's. */
const MIN_BLOCK = 2;

/** Makes unread alpha opaque, and copies a channel that is read into the others, as grey costs least. Says if it changed any. */
export function fillChannels({ data }: Pixels, needs: Needs): boolean {
  const read = readChannelsOf(needs);
  const model = [1, 0, 2].find((channel) => read.includes(channel));
  let changed = 0;
  for (const channel of [0, 1, 2, 3].filter((own) => !read.includes(own))) {
    for (let at = 0; at < data.length; at += 4) {
      const value = channel === 3 || model === undefined ? 255 : data[at + model];
      changed |= data[at + channel] ^ value;
      data[at + channel] = value;
    }
  }
  return changed !== 0;
}

/** The cells that UVs reach, and a gutter around them for the mip levels that show while the model is some 200 pixels large. */
export function guardedCells({ cells, viewLevel }: Target): Uint8Array {
  const gutter = Math.max(1, Math.min(16, Math.ceil(2 ** (viewLevel + 2) / CELL)));
  const { columns, rows } = cells;
  const widen = (marks: ArrayLike<number>, stride: number, length: number): Uint8Array => {
    const widened = new Uint8Array(marks.length);
    for (let at = 0; at < marks.length; at++) {
      if (marks[at] === 0) continue;
      const place = Math.floor(at / stride) % length;
      for (let step = -gutter; step <= gutter; step++)
        widened[at + (((place + step + gutter * length) % length) - place) * stride] = 1;
    }
    return widened;
  };
  return widen(widen(cells.values, 1, columns), columns, rows);
}

/**
 * Gives each aligned square outside `guarded` its own mean. That costs a codec next to nothing, and leaves the coarse mip
 * levels as they were. Says if it changed any texel.
 */
export function fillUnreached(pixels: Pixels, { columns, rows }: Cells, guarded: Uint8Array): boolean {
  let changed = false;
  const visit = (left: number, top: number, side: number): void => {
    if (left >= columns || top >= rows || side < MIN_BLOCK) return;
    const [right, bottom] = [Math.min(columns, left + side), Math.min(rows, top + side)];
    let isFree = true;
    for (let row = top; row < bottom && isFree; row++)
      for (let column = left; column < right; column++) isFree &&= !guarded[row * columns + column];
    if (isFree) changed = flatten(pixels, CELL * left, CELL * top, CELL * side) || changed;
    else
      for (let quarter = 0; quarter < 4; quarter++)
        visit(left + ((quarter & 1) * side) / 2, top + ((quarter >> 1) * side) / 2, side / 2);
  };
  visit(0, 0, 2 ** Math.ceil(Math.log2(Math.max(columns, rows))));
  return changed;
}

function flatten({ width, height, data }: Pixels, left: number, top: number, side: number): boolean {
  const [across, down] = [Math.min(side, width - left), Math.min(side, height - top)];
  const texels = new Int32Array(data.buffer, data.byteOffset, width * height);
  const first = texels[top * width + left];
  let differs = 0;
  for (let y = top; y < top + down && differs === 0; y++)
    for (let at = y * width + left, end = at + across; at < end; at++) differs |= texels[at] ^ first;
  if (differs === 0) return false;
  let mean = 0;
  for (let shift = 0; shift < 32; shift += 8) {
    let total = 0;
    for (let y = top; y < top + down; y++)
      for (let at = y * width + left, end = at + across; at < end; at++) total += (texels[at] >> shift) & 255;
    mean |= Math.round(total / (across * down)) << shift;
  }
  for (let y = top; y < top + down; y++) texels.fill(mean, y * width + left, y * width + left + across);
  return true;
}
