import type { Pixels } from '@meshwright/core/internal';
import { CELL, type Cells } from './cells.js';
import { copyRow, openKernel } from './kernel.js';
import type { Needs } from './needs.js';

/** Against the tolerance: the error of all texels seen from close by, and of the worst cell. */
const [CLOSE_SLACK, SPOT_SLACK] = [2, 12];
/** Blocks and bands show more than grain does, so the means of cells have this share of the tolerance. */
const BAND_SHARE = 0.6;
/** A share of 1% of a mask's texels that change sides counts as this many levels. */
const LEVELS_PER_FLIPPED_PERCENT = 5;
/** The kernel sums up colour, normals, and each channel as data. Its totals follow. */
const [KINDS, NORMALS, TOTALS, WORST] = [6, 1, 24, 27];

/** The picture that an encoding is held to. */
export interface Target {
  pixels: Pixels;
  /** The surface that shows each cell. */
  cells: Cells;
  needs: Needs;
  /** The mip level that shows with the whole model in view. */
  viewLevel: number;
}

/** Root mean square errors, in levels of colour. */
export interface Errors {
  /** With the whole model in view: weighted by surface, at the mip level that shows. */
  view: number;
  /** Texel by texel. */
  close: number;
  /** In the worst cell. */
  spot: number;
}

export const overallError = ({ view, close, spot }: Errors): number =>
  Math.max(view, close / CLOSE_SLACK, spot / SPOT_SLACK);

/** A smaller candidate is magnified as a GPU would. It stops at a cell that alone puts the overall error past `giveUpAt`. */
export function measureErrors(target: Target, candidate: Pixels, giveUpAt = Infinity): Errors {
  const sums = compareAll(target, candidate, (giveUpAt * SPOT_SLACK) ** 2);
  const [count, area, flipped, worst] = sums.subarray(TOTALS);
  const tallies = Array.from({ length: KINDS }, (_, kind) => sums.subarray(4 * kind, 4 * kind + 4));
  const seen = tallies.map(([, ...levels], kind) =>
    atLevel(levels, target.viewLevel, kind === NORMALS ? 1 : BAND_SHARE),
  );
  const masks = (LEVELS_PER_FLIPPED_PERCENT * 100 * flipped) / (16 * count * target.needs.cutoffs.length) || 0;
  return {
    view: Math.sqrt(Math.max(...seen) / area) || 0,
    close: Math.max(masks, Math.sqrt(Math.max(...tallies.map(([close]) => close)) / count) || 0),
    spot: Math.sqrt(worst),
  };
}

/** `levels` has the squared errors of texels, and of the first two mip levels. */
function atLevel(levels: number[], level: number, bandShare: number): number {
  const within = Math.max(0, Math.min(2, level));
  const lower = Math.min(1, Math.floor(within));
  const seen = levels[lower] + (within - lower) * (levels[lower + 1] - levels[lower]);
  return Math.max(seen, levels[2] / bandShare ** 2);
}

/** Where a texel of a side of `full` lies on a side of `side`. */
const placeOn = (side: number, full: number, texel: number): number =>
  Math.max(0, Math.min(side - 1, ((Math.min(full - 1, texel) + 0.5) * side) / full - 0.5));

function compareAll({ pixels, cells, needs }: Target, candidate: Pixels, worstAllowed: number): Float64Array {
  const { columns } = cells;
  const stride = 4 * (Math.max(pixels.width, candidate.width) + CELL);
  const { kernel, buffer, at } = openKernel({
    wanted: CELL * stride,
    found: 2 * CELL * stride,
    weights: 4 * columns,
    cutoffs: 4 * needs.cutoffs.length,
    downs: 4 * CELL,
    places: 8 * CELL * columns,
  });
  const [bytes, floats] = [new Uint8Array(buffer), new Float32Array(buffer)];
  const sums = new Float64Array(buffer, kernel.TALLIES.value, WORST + 1).fill(0);
  floats.set([needs.color, needs.normal, ...needs.channels], kernel.NEEDS.value / 4);
  floats.set(needs.cutoffs, at.cutoffs / 4);
  const isScaled = candidate.width !== pixels.width || candidate.height !== pixels.height;
  const places = new Float64Array(buffer, at.places, isScaled ? CELL * columns : 0);
  for (let x = 0; x < places.length; x++) places[x] = placeOn(candidate.width, pixels.width, x);

  for (let row = 0; row < cells.rows && sums[WORST] <= worstAllowed; row++) {
    const weights = cells.values.subarray(row * columns, (row + 1) * columns);
    if (!weights.some(Boolean)) continue;
    floats.set(weights, at.weights / 4);
    for (let y = 0; y < CELL; y++) {
      copyRow(pixels, CELL * row + y, bytes, at.wanted + y * stride);
      if (!isScaled) copyRow(candidate, CELL * row + y, bytes, at.found + y * stride);
      else {
        const place = placeOn(candidate.height, pixels.height, CELL * row + y);
        floats[at.downs / 4 + y] = place % 1;
        copyRow(candidate, Math.floor(place), bytes, at.found + 2 * y * stride);
        copyRow(candidate, Math.floor(place) + 1, bytes, at.found + (2 * y + 1) * stride);
      }
    }
    const scaling = isScaled ? at.places : 0;
    kernel.compareCells(
      at.wanted,
      at.found,
      stride,
      at.weights,
      columns,
      at.cutoffs,
      needs.cutoffs.length,
      at.downs,
      scaling,
    );
  }
  return sums;
}
