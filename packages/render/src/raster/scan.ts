// biome-ignore-all lint/complexity/useMathMinMax: in hot loops a comparison is quicker, and it passes over NaN.
import type { Frame } from './frame.js';

/** Where in its pixel each of the four samples lies, from the left: the rotated grid of GPUs. */
const SAMPLE_X = Float64Array.of(0.625, 0.125, 0.875, 0.375);
/** Lets the later of two faces in one plane win, whatever rounding did to them. */
const TIE = 1 + 1e-6;

/** Decides about each sample that passes the depth test. */
export interface SampleFilter {
  /** Whether the sample takes the element's depth and number. */
  accept(sample: number, x: number, y: number): boolean;
}

/**
 * Fills a triangle's samples with `id`, and tells whether any took it. `a`, `b` and `c` are places in `points`, which
 * holds x in pixels, y in sample rows, and nearness. An edge is always followed from its top, so neighbours never part.
 */
export function scanTriangle(
  frame: Frame,
  points: Float64Array,
  a: number,
  b: number,
  c: number,
  id: number,
  filter: SampleFilter | null,
): boolean {
  let top = points[a + 1] <= points[b + 1] ? a : b;
  let middle = a + b - top;
  let bottom = c;
  if (points[c + 1] < points[middle + 1]) {
    bottom = middle;
    middle = points[c + 1] < points[top + 1] ? top : c;
    top = a + b + c - middle - bottom;
  }
  const { size, nearness, shown } = frame;
  const topY = points[top + 1];
  const middleY = points[middle + 1];
  const bottomY = points[bottom + 1];
  const firstRow = Math.ceil(topY > 0 ? topY : 0);
  const endRow = Math.ceil(bottomY < 4 * size ? bottomY : 4 * size);
  if (!(firstRow < endRow)) return false;

  const topX = points[top];
  const middleX = points[middle];
  const topZ = points[top + 2];
  const longSlope = (points[bottom] - topX) / (bottomY - topY);
  const upperSlope = (middleX - topX) / (middleY - topY);
  const lowerSlope = (points[bottom] - middleX) / (bottomY - middleY);
  const longRise = (points[bottom + 2] - topZ) / (bottomY - topY);
  const width = middleX - topX - longSlope * (middleY - topY);
  const rise = (points[middle + 2] - topZ - longRise * (middleY - topY)) / width;

  let taken = false;
  for (let row = firstRow | 0, end = endRow | 0; row < end; row++) {
    const offset = SAMPLE_X[row & 3];
    const long = topX + longSlope * (row - topY) - offset;
    const short = (row < middleY ? topX + upperSlope * (row - topY) : middleX + lowerSlope * (row - middleY)) - offset;
    const left = Math.ceil(width > 0 ? long : short);
    const right = Math.ceil(width > 0 ? short : long);
    if (!(left < right && left < size && right > 0)) continue;
    const from = left > 0 ? left | 0 : 0;
    const start = row * size;
    const stop = start + (right < size ? right | 0 : size);
    let z = topZ + longRise * (row - topY) + rise * (from - long);
    for (let sample = start + from; sample < stop; sample++, z += rise) {
      if (z * TIE >= nearness[sample] && (filter === null || filter.accept(sample, sample - start, row >> 2))) {
        nearness[sample] = z;
        shown[sample] = id;
        taken = true;
      }
    }
  }
  return taken;
}
