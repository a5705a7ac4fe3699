// Sums up how the cells of a candidate differ from those of a reference.
import { magnifyCell, PLANE, ROW, readCell } from './cell';

/** The eye resolves hue less finely than brightness. */
const CHROMA: f32 = 0.894427;
const FINE_CHROMA: f32 = 0.25;
/** A cell whose brightness varies this much hides an error twice as large, and none hides more. */
const HIDING_DEVIATION: f32 = 24;
/** From close by, a glossy surface's grain is sparkle, and other sparkle looks the same. So a degree weighs at most this. */
const CLOSE_DEGREE: f32 = 2;
const DEGREES: f32 = 57.29578;

/** Six weights, as 32-bit floats: of colour, of normals, and of each channel as data. */
export const NEEDS: usize = memory.data(6 * 4, 16);
/** As 64-bit floats: for each of those six, the squared error from close by and at three mip levels. Then `Totals`. */
export const TALLIES: usize = memory.data(7 * 4 * 8, 16);

@unmanaged
class Tally {
  close: f64;
  fine: f64;
  halved: f64;
  whole: f64;
}

@unmanaged
class Totals {
  count: f64;
  area: f64;
  /** Texels that a mask cuts the other way. */
  flipped: f64;
  /** The largest squared error of a cell. */
  worst: f64;
}

const WANTED = memory.data(256, 16);
const FOUND = memory.data(256, 16);
const DIFFERENCES = memory.data(192, 16);

/** One row of cells. With `places`, `found` is smaller, and is magnified. Cells of weight 0 are skipped. */
export function compareCells(
  wanted: usize,
  found: usize,
  stride: usize,
  weights: usize,
  columns: usize,
  cutoffs: usize,
  cutoffCount: usize,
  downs: usize,
  places: usize,
): void {
  const totals = changetype<Totals>(TALLIES + 6 * 32);
  for (let column: usize = 0; column < columns; column++) {
    const area = load<f32>(weights + 4 * column);
    if (area === 0) continue;
    totals.count++;
    totals.area += area;
    readCell(wanted + 16 * column, stride, WANTED);
    if (places) magnifyCell(found, stride, downs, places + 32 * column, FOUND);
    else readCell(found + 16 * column, stride, FOUND);
    if (load<f32>(NEEDS) > 0) tally(0, 3, area, compareColors(), FINE_CHROMA);
    if (load<f32>(NEEDS, 4) > 0) tally(1, 3, area, compareNormals(load<f32>(NEEDS, 4)), 1);
    for (let channel: usize = 0; channel < 4; channel++) {
      if (load<f32>(NEEDS + 4 * channel, 8) === 0) continue;
      for (let at: usize = 0; at < PLANE; at += ROW) v128.store(DIFFERENCES + at, differenceAt(channel * PLANE + at));
      tally(2 + channel, 1, area, 1, 1);
    }
    for (let index: usize = 0; index < cutoffCount; index++)
      totals.flipped += countFlipped(v128.load32_splat(cutoffs + 4 * index));
  }
}

function differenceAt(at: usize): v128 {
  return f32x4.sub(v128.load(FOUND + at), v128.load(WANTED + at));
}

function sumOf(lanes: v128): f32 {
  const pairs = f32x4.add(lanes, v128.shuffle<i64>(lanes, lanes, 1, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

function times(lanes: v128, factor: f32): v128 {
  return f32x4.mul(lanes, f32x4.splat(factor));
}

function addSquare(sum: v128, lanes: v128): v128 {
  return f32x4.add(sum, f32x4.mul(lanes, lanes));
}

function countFlipped(cutoff: v128): i32 {
  let count = 0;
  for (let at: usize = 3 * PLANE; at < 4 * PLANE; at += ROW)
    count += popcnt(
      i32x4.bitmask(v128.xor(f32x4.ge(v128.load(WANTED + at), cutoff), f32x4.ge(v128.load(FOUND + at), cutoff))),
    );
  return count;
}

/** `hiding` divides what counts from close by, and `grain` weighs the finest detail of all planes but the first. */
function tally(kind: usize, planes: usize, area: f32, hiding: f32, grain: f32): void {
  let fine = f32x4.splat(0);
  let halved = fine;
  let whole: f32 = 0;
  for (let plane: usize = 0; plane < planes; plane++) {
    const at = DIFFERENCES + plane * PLANE;
    const a = v128.load(at);
    const b = v128.load(at, 16);
    const c = v128.load(at, 32);
    const d = v128.load(at, 48);
    const top = f32x4.add(a, b);
    const bottom = f32x4.add(c, d);
    const quads = f32x4.add(v128.shuffle<f32>(top, bottom, 0, 2, 4, 6), v128.shuffle<f32>(top, bottom, 1, 3, 5, 7));
    const coarse = times(f32x4.mul(quads, quads), 0.25);
    const detail = f32x4.sub(addSquare(addSquare(addSquare(f32x4.mul(a, a), b), c), d), coarse);
    fine = f32x4.add(fine, f32x4.add(coarse, times(detail, plane > 0 ? grain : 1)));
    halved = f32x4.add(halved, coarse);
    const total = sumOf(quads);
    whole += total * total;
  }
  const weight = load<f32>(NEEDS + 4 * kind);
  const perTexel = (weight * weight) / 16;
  const own = perTexel * sumOf(fine);
  const sums = changetype<Tally>(TALLIES + 32 * kind);
  sums.fine += f64(area) * own;
  sums.halved += f64(area) * perTexel * sumOf(halved);
  sums.whole += (f64(area) * perTexel * whole) / 16;
  sums.close += own / hiding;
  const totals = changetype<Totals>(TALLIES + 6 * 32);
  if (own / hiding > totals.worst) totals.worst = own / hiding;
}

function lumaOf(red: v128, green: v128, blue: v128): v128 {
  return f32x4.add(f32x4.add(times(red, 0.299), times(green, 0.587)), times(blue, 0.114));
}

/** Fills `DIFFERENCES` with brightness and two hues. Gives how much the cell's own detail hides. */
function compareColors(): f32 {
  let total = f32x4.splat(0);
  let squares = total;
  for (let at: usize = 0; at < PLANE; at += ROW) {
    const red = differenceAt(at);
    const blue = differenceAt(2 * PLANE + at);
    const luma = lumaOf(red, differenceAt(PLANE + at), blue);
    v128.store(DIFFERENCES + at, luma);
    v128.store(DIFFERENCES + PLANE + at, times(f32x4.sub(blue, luma), CHROMA * 0.564));
    v128.store(DIFFERENCES + 2 * PLANE + at, times(f32x4.sub(red, luma), CHROMA * 0.713));
    const own = lumaOf(v128.load(WANTED + at), v128.load(WANTED + PLANE + at), v128.load(WANTED + 2 * PLANE + at));
    total = f32x4.add(total, own);
    squares = addSquare(squares, own);
  }
  const mean = sumOf(total) / 16;
  const hiding: f32 = 1 + (3 * (sumOf(squares) / 16 - mean * mean)) / (HIDING_DEVIATION * HIDING_DEVIATION);
  return hiding < 1 ? 1 : hiding > 4 ? 4 : hiding;
}

function centred(at: usize): v128 {
  return f32x4.sub(v128.load(at), f32x4.splat(127.5));
}

/** Texels of mid grey hold no direction, and so no error that matters. */
function degreesPerLevel(row: usize): v128 {
  const x = centred(row);
  const length = f32x4.sqrt(addSquare(addSquare(f32x4.mul(x, x), centred(row + PLANE)), centred(row + 2 * PLANE)));
  return f32x4.div(f32x4.splat(DEGREES), f32x4.pmax(f32x4.splat(64), length));
}

/** Fills `DIFFERENCES` with the chords between unit vectors, in degrees. Gives how much gloss hides from close by. */
function compareNormals(weight: f32): f32 {
  for (let row: usize = 0; row < PLANE; row += ROW) {
    const ofWanted = degreesPerLevel(WANTED + row);
    const ofFound = degreesPerLevel(FOUND + row);
    for (let at = row; at < 3 * PLANE; at += PLANE)
      v128.store(
        DIFFERENCES + at,
        f32x4.sub(f32x4.mul(centred(FOUND + at), ofFound), f32x4.mul(centred(WANTED + at), ofWanted)),
      );
  }
  return weight > CLOSE_DEGREE ? (weight * weight) / (CLOSE_DEGREE * CLOSE_DEGREE) : 1;
}
