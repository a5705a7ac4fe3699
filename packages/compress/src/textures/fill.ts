import { type Pixels, texelsOf } from '@meshwright/core/internal';
import { CELL, type Cells } from './cells.js';
import type { Target } from './error.js';
import { copyRow, openKernel } from './kernel.js';
import { type Needs, readChannelsOf } from './needs.js';

/** Makes unread alpha opaque, and copies a channel that is read into the others, as grey costs least. Says if it changed any. */
export function fillChannels(pixels: Pixels, needs: Needs): boolean {
  const read = readChannelsOf(needs);
  const model = [1, 0, 2].find((channel) => read.includes(channel));
  const unread = [0, 1, 2, 3].reduce((mask, own) => mask | (read.includes(own) ? 0 : 255 << (8 * own)), 0);
  if (unread === 0) return false;
  const [rowBytes, full] = [4 * pixels.width, model === undefined ? -1 : 255 << 24];
  const { kernel, buffer, at } = openKernel({ row: rowBytes + 4 * CELL });
  const [bytes, row] = [new Uint8Array(buffer), new Uint8Array(buffer, at.row, rowBytes)];
  let changed = false;
  for (let y = 0; y < pixels.height; y++) {
    copyRow(pixels, y, bytes, at.row);
    if (!kernel.fillBits(at.row, at.row + rowBytes, unread, 8 * (model ?? 0), full)) continue;
    pixels.data.set(row, y * rowBytes);
    changed = true;
  }
  return changed;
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
 * levels as they were. The smallest square has 2 by 2 cells, the block of JPEG. Says if it changed any texel.
 */
export function fillUnreached(pixels: Pixels, { columns, rows }: Cells, guarded: Uint8Array): boolean {
  const texels = texelsOf(pixels);
  let changed = false;
  let level = halveMarks({ columns, rows, marks: guarded });
  for (let side = 2 * CELL; level.marks.includes(0); side *= 2) {
    const isLast = level.marks.length === 1;
    const above = halveMarks(level);
    for (let at = level.marks.indexOf(0); at >= 0; at = level.marks.indexOf(0, at + 1)) {
      const column = at % level.columns;
      const row = Math.floor(at / level.columns);
      if (isLast || above.marks[(row >> 1) * above.columns + (column >> 1)])
        changed = flatten(texels, pixels, side * column, side * row, side) || changed;
    }
    if (isLast) break;
    level = above;
  }
  return changed;
}

interface Marks {
  columns: number;
  rows: number;
  marks: Uint8Array;
}

/** A square of four is marked if any of them is. */
function halveMarks({ columns, rows, marks }: Marks): Marks {
  const across = (columns + 1) >> 1;
  const halved = new Uint8Array(across * ((rows + 1) >> 1));
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++)
      halved[(row >> 1) * across + (column >> 1)] |= marks[row * columns + column];
  }
  return { columns: across, rows: (rows + 1) >> 1, marks: halved };
}

function flatten(texels: Int32Array, { width, height }: Pixels, left: number, top: number, side: number): boolean {
  const across = Math.min(side, width - left);
  const down = Math.min(side, height - top);
  const first = texels[top * width + left];
  let differs = 0;
  for (let y = top; y < top + down && differs === 0; y++)
    for (let at = y * width + left, end = at + across; at < end; at++) differs |= texels[at] ^ first;
  if (differs === 0) return false;
  let red = 0;
  let green = 0;
  let blue = 0;
  let alpha = 0;
  for (let y = top; y < top + down; y++) {
    for (let at = y * width + left, end = at + across; at < end; at++) {
      red += texels[at] & 255;
      green += (texels[at] >> 8) & 255;
      blue += (texels[at] >> 16) & 255;
      alpha += texels[at] >>> 24;
    }
  }
  const count = across * down;
  const mean =
    (Math.round(alpha / count) << 24) |
    (Math.round(blue / count) << 16) |
    (Math.round(green / count) << 8) |
    Math.round(red / count);
  for (let y = top; y < top + down; y++)
    for (let at = y * width + left, end = at + across; at < end; at++) texels[at] = mean;
  return true;
}
