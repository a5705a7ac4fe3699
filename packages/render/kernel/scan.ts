import { loadElement, useDraw } from './element';
import {
  all,
  allX,
  allY,
  allZ,
  atLeast,
  atMost,
  divided,
  minus,
  plus,
  scaled,
  swapHalves,
  swapPairs,
  times,
  timesPlus,
  toIntegers,
} from './lanes';
import { clip, NEEDS_CLIPPING, OUT_OF_SIGHT, OUTLINE, projectVertices, widen } from './project';
import { Draw, view } from './records';
import { passesMask, shade } from './shade';

/** Which faces to draw. */
export const FRONT = 1;
export const BACK = 2;

/** Lets the later of two faces in one plane win, whatever rounding did to them. */
const TIE: f32 = 1 + 2e-6;

/** An element that took a sample. Samples hold its place in the list. */
@unmanaged
export class Taker {
  draw: Draw;
  element: i32;
  /** Its latest fragment, or 0. */
  latest: usize;
}

export const TAKER_BYTES = 12;

/** The element being scanned, if it has a mask or blends and its shading is not yet set up. Otherwise -1. */
let unloaded = -1;

/** Solid faces take samples, and join `takers` from the offset `id` on. Gives the next free one. */
export function scanDraw(draw: Draw, faces: i32, takers: usize, id: i32): i32 {
  const shape = draw.shape;
  const points = view().points;
  const isFiltered = draw.look.blended !== 0 || draw.look.cutoff > 0;
  const drawsNegative = (faces & (draw.winding < 0 ? BACK : FRONT)) !== 0 || shape.arity < 3;
  const drawsPositive = (faces & (draw.winding < 0 ? FRONT : BACK)) !== 0 || shape.arity < 3;
  const filtered = isFiltered ? draw : null;
  projectVertices(draw);
  if (isFiltered) useDraw(draw);
  for (let element = 0, count = shape.elementCount, at = shape.corners; element < count; element++, at += 12) {
    const a = points + 16 * load<u32>(at);
    const b = points + 16 * load<u32>(at, 4);
    const c = points + 16 * load<u32>(at, 8);
    if (load<i32>(a, 12) & load<i32>(b, 12) & load<i32>(c, 12) & OUT_OF_SIGHT) continue;
    unloaded = element;
    let taken = false;
    const needsClipping = ((load<i32>(a, 12) | load<i32>(b, 12) | load<i32>(c, 12)) & NEEDS_CLIPPING) !== 0;
    if (shape.arity === 1) taken = !needsClipping && scanPoint(pointAt(a), id, filtered);
    else if (needsClipping || shape.arity === 2) {
      const end = OUTLINE + 16 * (needsClipping ? clip(draw, at) : widen(pointAt(a), pointAt(b)));
      for (let corner = OUTLINE + 32; corner < end; corner += 16) {
        const area = areaOf(OUTLINE, corner - 16, corner);
        if (area < 0 ? drawsNegative : area > 0 && drawsPositive)
          taken = scanTriangle(OUTLINE, corner - 16, corner, id, filtered) || taken;
      }
    } else {
      const area = areaOf(a, b, c);
      if (!(area < 0 ? drawsNegative : area > 0 && drawsPositive) || slipsThrough(a, b, c)) continue;
      taken = scanTriangle(a, b, c, id, filtered);
    }
    if (!taken) continue;
    const taker = changetype<Taker>(takers + id);
    taker.draw = draw;
    taker.element = element;
    taker.latest = 0;
    id += TAKER_BYTES;
  }
  return id;
}

function areaOf(a: usize, b: usize, c: usize): f32 {
  const x = load<f32>(a);
  const y = load<f32>(a, 4);
  return (load<f32>(b) - x) * (load<f32>(c, 4) - y) - (load<f32>(c) - x) * (load<f32>(b, 4) - y);
}

/** Whether it lies between two rows or two columns of samples, as many triangles of a dense mesh do. */
function slipsThrough(a: usize, b: usize, c: usize): bool {
  const first = gapAt(a);
  return (i32x4.bitmask(v128.and(i32x4.eq(first, gapAt(b)), i32x4.eq(first, gapAt(c)))) & 3) !== 0;
}

function gapAt(point: usize): v128 {
  return f32x4.ceil(timesPlus(v128.load64_zero(point), all(4), all(-0.5)));
}

/** Without the bits in w, which as a float would be slow to count with. */
function pointAt(address: usize): v128 {
  return v128.and(v128.load(address), i32x4(-1, -1, -1, 0));
}

/** Where a pixel's samples lie: the rotated grid of GPUs. */
function samplesAcross(): v128 {
  return f32x4(0.625, 0.125, 0.875, 0.375);
}

function samplesDown(): v128 {
  return f32x4(0.125, 0.375, 0.625, 0.875);
}

function inFront(pixel: i32, nearness: v128): v128 {
  return f32x4.ge(scaled(nearness, TIE), atLeast(v128.load(view().nearness + 16 * pixel), all(1)));
}

function take(pixel: i32, samples: v128, nearness: v128, id: i32): void {
  const depths = view().nearness + 16 * pixel;
  const shown = view().shown + 16 * pixel;
  v128.store(depths, v128.bitselect(nearness, v128.load(depths), samples));
  v128.store(shown, v128.bitselect(i32x4.splat(id), v128.load(shown), samples));
}

/** A point is a square of one pixel, so it touches four. */
function scanPoint(point: v128, id: i32, filtered: Draw | null): bool {
  const corner = minus(point, all(0.5));
  const first = f32x4.floor(corner);
  const inRight = f32x4.lt(samplesAcross(), allX(minus(corner, first)));
  const inLower = f32x4.lt(samplesDown(), allY(minus(corner, first)));
  const size = view().size;
  let taken = false;
  for (let step = 0; step < 4; step++) {
    const x = i32x4.extract_lane(toIntegers(first), 0) + (step & 1);
    const y = i32x4.extract_lane(toIntegers(first), 1) + (step >> 1);
    if (u32(x) >= u32(size) || u32(y) >= u32(size)) continue;
    const inside = v128.and(step & 1 ? inRight : v128.not(inRight), step & 2 ? inLower : v128.not(inLower));
    const won = v128.and(inside, inFront(y * size + x, allZ(point)));
    if (!v128.any_true(won) || (filtered !== null && !filter(filtered, x, y, i32x4.bitmask(won)))) continue;
    take(y * size + x, won, allZ(point), id);
    taken = true;
  }
  return taken;
}

/** The lanes are a pixel's four samples. An edge is always followed from its top, so neighbours never part. */
function scanTriangle(a: usize, b: usize, c: usize, id: i32, filtered: Draw | null): bool {
  const upper = select(a, b, load<f32>(a, 4) <= load<f32>(b, 4));
  const lower = a + b - upper;
  const highest = select(c, upper, load<f32>(c, 4) < load<f32>(upper, 4));
  const lowest = select(lower, c, load<f32>(c, 4) < load<f32>(lower, 4));
  const top = pointAt(highest);
  const middle = pointAt(a + b + c - highest - lowest);
  const bottom = pointAt(lowest);
  const size = view().size;
  const side = all(f32(size));
  // The rows of pixels that have a sample between top and bottom.
  const span = timesPlus(v128.shuffle<f32>(top, bottom, 1, 5, 1, 5), all(4), f32x4(-0.5, 2.5, 0, 0));
  const rows = i32x4.shr_s(toIntegers(f32x4.ceil(atMost(atLeast(span, all(0)), scaled(side, 4)))), 2);
  const endRow = i32x4.extract_lane(rows, 1);

  const toMiddle = minus(middle, top);
  const long = divided(minus(bottom, top), allY(minus(bottom, top)));
  const upperSlope = divided(allX(toMiddle), allY(toMiddle));
  const lowerSlope = divided(allX(minus(bottom, middle)), allY(minus(bottom, middle)));
  const bulge = minus(toMiddle, times(long, allY(toMiddle)));
  const rise = divided(allZ(bulge), allX(bulge));
  const opensRight = f32x4.gt(allX(bulge), all(0));

  let taken = false;
  for (let row = i32x4.extract_lane(rows, 0); row < endRow; row++) {
    const y = plus(all(f32(row)), samplesDown());
    const offsets = samplesAcross();
    const belowTop = minus(y, allY(top));
    const onLong = minus(timesPlus(allX(long), belowTop, allX(top)), offsets);
    const onUpper = timesPlus(upperSlope, belowTop, allX(top));
    const onLower = timesPlus(lowerSlope, minus(y, allY(middle)), allX(middle));
    const onShort = minus(v128.bitselect(onUpper, onLower, f32x4.lt(y, allY(middle))), offsets);
    const left = atLeast(f32x4.ceil(v128.bitselect(onLong, onShort, opensRight)), all(0));
    const limit = atMost(f32x4.ceil(v128.bitselect(onShort, onLong, opensRight)), side);
    const isCrossed = v128.and(v128.and(f32x4.ge(y, allY(top)), f32x4.lt(y, allY(bottom))), f32x4.lt(left, limit));
    if (!v128.any_true(isCrossed)) continue;
    const right = v128.and(limit, isCrossed);
    const starts = v128.bitselect(left, side, isCrossed);
    const nearer = atMost(starts, swapPairs(starts));
    const further = atLeast(right, swapPairs(right));
    let x = atMost(nearer, swapHalves(nearer));
    const first = i32x4.extract_lane(toIntegers(x), 0);
    const end = i32x4.extract_lane(toIntegers(atLeast(further, swapHalves(further))), 0);
    const edgeNearness = timesPlus(allZ(long), belowTop, allZ(top));
    for (let column = first; column < end; column++, x = plus(x, all(1))) {
      const nearness = timesPlus(rise, minus(x, onLong), edgeNearness);
      const won = v128.and(v128.and(f32x4.ge(x, left), f32x4.lt(x, right)), inFront(row * size + column, nearness));
      if (!v128.any_true(won) || (filtered !== null && !filter(filtered, column, row, i32x4.bitmask(won)))) continue;
      take(row * size + column, won, nearness, id);
      taken = true;
    }
  }
  return taken;
}

/** Whether the samples take the element. One that blends is shaded at once, and takes none. */
function filter(draw: Draw, x: i32, y: i32, samples: i32): bool {
  if (unloaded >= 0) loadElement(unloaded);
  unloaded = -1;
  if (!draw.look.blended) return passesMask(x, y);
  shade(x, y, samples);
  return false;
}
