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
  const unread = [0, 1, 2, 3].reduce((mask, own) => mask | (read.includes(own) ? 0 : 255 << (8 * own)), 0);
  if (unread === 0) return false;
  const texels = new Int32Array(data.buffer, data.byteOffset, data.length / 4);
  return fillBits(texels, unread, 8 * (model ?? 0), model === undefined ? -1 : 255 << 24);
}

function fillBits(texels: Int32Array, unread: number, modelShift: number, full: number): boolean {
  let changed = 0;
  for (let at = 0; at < texels.length; at++) {
    const texel = texels[at];
    const flips = (texel ^ ((((texel >> modelShift) & 255) * 0x10101) | full)) & unread;
    changed |= flips;
    texels[at] = texel ^ flips;
  }
  return changed !== 0;
}

/** The cells that UVs reach, and a gutter around them for the mip levels that show while the model is some 200 pixels large. */
export function guardedCells({ cells, viewLevel }: Target): Uint8Array {
  const gutter = Math.max(1, Math.min(16, Math.ceil(2 ** (viewLevel + 2) / CELL)));
  const { columns, rows } = cells;
  const marks = new Uint8Array(columns * rows);
  for (let at = 0; at < marks.length; at++) if (cells.values[at] !== 0) marks[at] = 1;
  const [across, guarded] = [new Uint8Array(marks.length), new Uint8Array(marks.length)];
  for (let row = 0; row < rows; row++) widen(marks, across, row * columns, 1, columns, gutter);
  for (let column = 0; column < columns; column++) widen(across, guarded, column, columns, rows, gutter);
  return guarded;
}

/** Marks the places along a line that lie within `gutter` of a marked one. The line's ends meet. */
function widen(
  marks: Uint8Array,
  into: Uint8Array,
  start: number,
  stride: number,
  length: number,
  gutter: number,
): void {
  const around = (place: number): number =>
    start + stride * (place >= 0 && place < length ? place : (place + gutter * length) % length);
  for (let ahead = -gutter, left = 0; ahead < length + gutter; ahead++, left--) {
    if (marks[around(ahead)]) left = 2 * gutter + 1;
    if (left > 0 && ahead >= gutter) into[start + stride * (ahead - gutter)] = 1;
  }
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
  let [red, green, blue, alpha] = [0, 0, 0, 0];
  for (let y = top; y < top + down; y++) {
    for (let at = y * width + left, end = at + across; at < end; at++) {
      red += texels[at] & 255;
      green += (texels[at] >> 8) & 255;
      blue += (texels[at] >> 16) & 255;
      alpha += texels[at] >>> 24;
    }
  }
  const mean = [alpha, blue, green, red].reduce((bits, total) => (bits << 8) | Math.round(total / (across * down)), 0);
  for (let y = top; y < top + down; y++) texels.fill(mean, y * width + left, y * width + left + across);
  return true;
}
