import { memoize } from '@meshwright/core/internal';
import { CELL, createCells } from './cells.js';
import type { Target } from './error.js';

/** A multiple of every codec's block, so that a tile is cut into the same blocks as in the whole. */
const TILE = 48;
const TILE_CELLS = TILE / CELL;

export interface Sample {
  target: Target;
  /** About how many times its bytes the whole image takes. */
  scale: number;
}

const samples = new WeakMap<Target, (across: number) => Sample>();

/** A mosaic of tiles that UVs reach, `across` tiles wide, to try settings on. A small image stands for itself. */
export function sampleOf(whole: Target, across: number): Sample {
  const known = samples.get(whole) ?? memoize((tiles: number) => takeSample(whole, tiles));
  samples.set(whole, known);
  return known(across);
}

function takeSample(whole: Target, across: number): Sample {
  const { pixels, cells } = whole;
  const side = across * TILE;
  if (pixels.width * pixels.height <= 1.5 * side ** 2 || Math.min(pixels.width, pixels.height) < TILE)
    return { target: whole, scale: 1 };
  const tiles: { left: number; top: number; detail: number }[] = [];
  for (let top = 0; top + TILE <= pixels.height; top += TILE) {
    for (let left = 0; left + TILE <= pixels.width; left += TILE) {
      let isReached = false;
      let detail = 0;
      for (let y = top; y < top + TILE; y += CELL) {
        for (let x = left; x < left + TILE; x += CELL) {
          if (cells.values[(y / CELL) * cells.columns + x / CELL] === 0) continue;
          const at = 4 * (y * pixels.width + x) + 1;
          isReached = true;
          detail += Math.abs(pixels.data[at] - pixels.data[at + 4 * pixels.width + 8]);
        }
      }
      if (isReached) tiles.push({ left, top, detail });
    }
  }
  if (tiles.length === 0) return { target: whole, scale: 1 };
  // Even steps through the tiles in order of detail give each kind its share.
  tiles.sort((a, b) => a.detail - b.detail);
  const mosaic = { width: side, height: side, data: new Uint8Array(4 * side * side) };
  const weights = createCells(side, side);
  for (let place = 0; place < across ** 2; place++) {
    const { left, top } = tiles[Math.floor(((place + 0.5) * tiles.length) / across ** 2)];
    const [x, y] = [TILE * (place % across), TILE * Math.floor(place / across)];
    for (let row = 0; row < TILE; row++) {
      const from = 4 * ((top + row) * pixels.width + left);
      mosaic.data.set(pixels.data.subarray(from, from + 4 * TILE), 4 * ((y + row) * side + x));
    }
    for (let row = 0; row < TILE_CELLS; row++) {
      const from = (top / CELL + row) * cells.columns + left / CELL;
      weights.values.set(cells.values.subarray(from, from + TILE_CELLS), (y / CELL + row) * weights.columns + x / CELL);
    }
  }
  return { target: { ...whole, pixels: mosaic, cells: weights }, scale: tiles.length / across ** 2 };
}
