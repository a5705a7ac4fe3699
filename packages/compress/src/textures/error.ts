import type { Pixels } from '@meshwright/core/internal';
import { magnifyCell, readCell } from './cell-texels.js';
import type { Cells } from './coverage.js';
import type { Needs } from './needs.js';

/** Against the tolerance: the error of all texels seen from close by, and of the worst cell. */
const [CLOSE_SLACK, SPOT_SLACK] = [2, 12];
/** The eye resolves hue less finely than brightness. */
const [CHROMA, FINE_CHROMA] = [Math.sqrt(0.8), 0.25];
/** Blocks and bands show more than grain does, so the means of cells have this share of the tolerance. */
const BAND_SHARE = 0.6;
/** A cell whose brightness varies this much hides an error twice as large, and none hides more. */
const HIDING_DEVIATION = 24;
/** A share of 1% of a mask's texels that change sides counts as this many levels. */
const LEVELS_PER_FLIPPED_PERCENT = 5;
/** From close by, a glossy surface's grain is sparkle, and other sparkle looks the same. So a degree weighs at most this. */
const CLOSE_DEGREE = 2;
const DEGREES = 180 / Math.PI;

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

const [wanted, found] = [new Float32Array(64), new Float32Array(64)];
const differences = new Float32Array(48);

/** A smaller candidate is magnified as a GPU would. It stops at a cell that alone puts the overall error past `giveUpAt`. */
export function measureErrors(
  { pixels, cells, needs, viewLevel }: Target,
  candidate: Pixels,
  giveUpAt = Infinity,
): Errors {
  const [color, normal, ...data] = Array.from({ length: 6 }, () => new Tally());
  const isScaled = candidate.width !== pixels.width || candidate.height !== pixels.height;
  const channels = [0, 1, 2, 3].filter((channel) => needs.channels[channel] > 0);
  const { cutoffs } = needs;
  let count = 0;
  let area = 0;
  let flipped = 0;
  let worst = 0;
  const worstAllowed = (giveUpAt * SPOT_SLACK) ** 2;
  for (let row = 0; row < cells.rows && worst <= worstAllowed; row++) {
    for (let column = 0; column < cells.columns; column++) {
      const weight = cells.values[row * cells.columns + column];
      if (weight === 0) continue;
      count++;
      area += weight;
      readCell(pixels, column, row, wanted);
      if (isScaled) magnifyCell(candidate, pixels, column, row, found);
      else readCell(candidate, column, row, found);
      if (needs.color > 0) worst = Math.max(worst, color.add(3, weight, needs.color, compareColors(), FINE_CHROMA));
      if (needs.normal > 0) worst = Math.max(worst, normal.add(3, weight, needs.normal, compareNormals(needs.normal)));
      for (let index = 0; index < channels.length; index++) {
        const channel = channels[index];
        for (let texel = 0; texel < 16; texel++)
          differences[texel] = found[4 * texel + channel] - wanted[4 * texel + channel];
        worst = Math.max(worst, data[channel].add(1, weight, needs.channels[channel], 1));
      }
      for (let index = 0; index < cutoffs.length; index++)
        for (let at = 3; at < 64; at += 4) if (wanted[at] >= cutoffs[index] !== found[at] >= cutoffs[index]) flipped++;
    }
  }
  const tallies = [color, normal, ...data];
  const masks = (LEVELS_PER_FLIPPED_PERCENT * 100 * flipped) / (16 * count * needs.cutoffs.length) || 0;
  return {
    view:
      Math.sqrt(
        Math.max(...tallies.map((tally) => tally.atLevel(viewLevel, tally === normal ? 1 : BAND_SHARE))) / area,
      ) || 0,
    close: Math.max(masks, Math.sqrt(Math.max(...tallies.map(({ close }) => close)) / count) || 0),
    spot: Math.sqrt(worst),
  };
}

/** Sums of squared `differences`: of texels, and of the first two mip levels. */
class Tally {
  close = 0;
  private readonly levels = new Float64Array(3);

  /** Gives the cell's squared error. `hiding` divides what counts from close by, and `grain` weighs the finest detail of all planes but the first. */
  add(planes: number, area: number, weight: number, hiding: number, grain = 1): number {
    let fine = 0;
    let halved = 0;
    let whole = 0;
    for (let start = 0; start < 16 * planes; start += 16) {
      let total = 0;
      for (let quad = 0; quad < 4; quad++) {
        const at = start + 8 * (quad >> 1) + 2 * (quad & 1);
        const a = differences[at];
        const b = differences[at + 1];
        const c = differences[at + 4];
        const d = differences[at + 5];
        const four = a + b + c + d;
        fine += (four * four) / 4 + (start > 0 ? grain : 1) * (a * a + b * b + c * c + d * d - (four * four) / 4);
        halved += four * four;
        total += four;
      }
      whole += total * total;
    }
    const squared = weight * weight;
    this.levels[0] += (area * squared * fine) / 16;
    this.levels[1] += (area * squared * halved) / 64;
    this.levels[2] += (area * squared * whole) / 256;
    const own = (squared * fine) / 16 / hiding;
    this.close += own;
    return own;
  }

  atLevel(level: number, bandShare: number): number {
    const within = Math.max(0, Math.min(2, level));
    const lower = Math.min(1, Math.floor(within));
    const seen = this.levels[lower] + (within - lower) * (this.levels[lower + 1] - this.levels[lower]);
    return Math.max(seen, this.levels[2] / bandShare ** 2);
  }
}

/** Fills `differences` with brightness and two hues. Gives how much the cell's own detail hides. */
function compareColors(): number {
  let total = 0;
  let squares = 0;
  for (let texel = 0, at = 0; texel < 16; texel++, at += 4) {
    const red = found[at] - wanted[at];
    const blue = found[at + 2] - wanted[at + 2];
    const luma = 0.299 * red + 0.587 * (found[at + 1] - wanted[at + 1]) + 0.114 * blue;
    differences[texel] = luma;
    differences[16 + texel] = CHROMA * 0.564 * (blue - luma);
    differences[32 + texel] = CHROMA * 0.713 * (red - luma);
    const own = 0.299 * wanted[at] + 0.587 * wanted[at + 1] + 0.114 * wanted[at + 2];
    total += own;
    squares += own * own;
  }
  return Math.min(4, 1 + (3 * Math.max(0, squares / 16 - (total / 16) ** 2)) / HIDING_DEVIATION ** 2);
}

/** Fills `differences` with the chords between unit vectors, in degrees. Gives how much gloss hides from close by. */
function compareNormals(weight: number): number {
  for (let texel = 0, at = 0; texel < 16; texel++, at += 4) {
    const ofWanted = DEGREES / lengthAt(wanted, at);
    const ofFound = DEGREES / lengthAt(found, at);
    for (let axis = 0; axis < 3; axis++)
      differences[16 * axis + texel] = (found[at + axis] - 127.5) * ofFound - (wanted[at + axis] - 127.5) * ofWanted;
  }
  return Math.max(1, (weight / CLOSE_DEGREE) ** 2);
}

/** Texels of mid grey hold no direction, and so no error that matters. */
function lengthAt(texels: Float32Array, at: number): number {
  const x = texels[at] - 127.5;
  const y = texels[at + 1] - 127.5;
  const z = texels[at + 2] - 127.5;
  return Math.max(64, Math.sqrt(x * x + y * y + z * z));
}
