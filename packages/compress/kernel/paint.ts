// Spreads the surface of triangles over the cells of an image that they, or a filter's taps beside them, touch.

const CELL = 4;
const CLAMP_TO_EDGE = 33071;
const MIRRORED_REPEAT = 33648;
/** As 64-bit floats: three corners in texels, and the share that each cell gets. */
const TRIANGLE_BYTES = 7 * 8;

let spanStart: f64 = 0;
let spanEnd: f64 = 0;

function tileOf(texel: i32, side: i32): i32 {
  return texel >= 0 && texel < side ? 0 : i32(floor(f64(texel) / f64(side)));
}

function wrap(texel: i32, side: i32, mode: i32): i32 {
  const tile = tileOf(texel, side);
  if (tile === 0) return texel;
  if (mode === CLAMP_TO_EDGE) return texel < 0 ? 0 : side - 1;
  return mode === MIRRORED_REPEAT && tile & 1 ? (tile + 1) * side - 1 - texel : texel - tile * side;
}

/** How many texels from this one on surely lie in the same cell. */
function runInCell(texel: i32, side: i32, mode: i32): i32 {
  const own = wrap(texel, side, mode);
  const isBackwards = mode === MIRRORED_REPEAT && (tileOf(texel, side) & 1) !== 0;
  return isBackwards ? (own & 3) + 1 : min(CELL - (own & 3), side - own);
}

/** The place on an edge that is nearest to a height. */
function shareAt(height: f64, from: f64, rise: f64): f64 {
  const share = (height - from) / rise;
  return share < 0 ? 0 : share > 1 ? 1 : share;
}

function widenTo(x: f64): void {
  if (x < spanStart) spanStart = x;
  if (x > spanEnd) spanEnd = x;
}

/** Widens the span by the part of an edge between two heights. */
function widenSpan(from: usize, to: usize, top: f64, bottom: f64): void {
  const fromY = load<f64>(from, 8);
  const toY = load<f64>(to, 8);
  if ((fromY < top && toY < top) || (fromY > bottom && toY > bottom)) return;
  const x = load<f64>(from);
  const run = load<f64>(to) - x;
  const rise = toY - fromY;
  widenTo(x + (rise === 0 ? 0 : shareAt(top, fromY, rise)) * run);
  widenTo(x + (rise === 0 ? 1 : shareAt(bottom, fromY, rise)) * run);
}

/** Adds to the cells of a row, one repeat of the image at a time. */
function addAlong(row: usize, left: i32, right: i32, width: i32, mode: i32, share: f64): void {
  for (let x = left; x <= right; ) {
    const last = min(right, (tileOf(x, width) + 1) * width - 1);
    const from = wrap(x, width, mode) >> 2;
    const to = wrap(last, width, mode) >> 2;
    // Past a clamped edge, the surface of every cell shows the edge's.
    const own = mode === CLAMP_TO_EDGE && (x < 0 || x >= width) ? share * f64((last - x + CELL) >> 2) : share;
    for (let at = row + 4 * min(from, to), end = row + 4 * max(from, to); at <= end; at += 4)
      store<f32>(at, f32(f64(load<f32>(at)) + own));
    x = last + 1;
  }
}

export function paintTriangles(
  triangles: usize,
  count: usize,
  cells: usize,
  width: i32,
  height: i32,
  wrapU: i32,
  wrapV: i32,
): void {
  const rowBytes = 4 * ((width + 3) >> 2);
  for (let a = triangles; a < triangles + count * TRIANGLE_BYTES; a += TRIANGLE_BYTES) {
    const top = i32(floor(min(load<f64>(a, 8), min(load<f64>(a, 24), load<f64>(a, 40))) - 0.5));
    const bottom = i32(floor(max(load<f64>(a, 8), max(load<f64>(a, 24), load<f64>(a, 40))) + 0.5));
    for (let y = top; y <= bottom; ) {
      const end = min(bottom + 1, y + runInCell(y, height, wrapV));
      const upper = f64(y) - 0.5;
      const lower = f64(end) + 0.5;
      spanStart = Infinity;
      spanEnd = -Infinity;
      widenSpan(a, a + 16, upper, lower);
      widenSpan(a + 16, a + 32, upper, lower);
      widenSpan(a + 32, a, upper, lower);
      const row = cells + (wrap(y, height, wrapV) >> 2) * rowBytes;
      if (spanStart <= spanEnd)
        addAlong(row, i32(floor(spanStart - 0.5)), i32(floor(spanEnd + 0.5)), width, wrapU, load<f64>(a, 48));
      y = end;
    }
  }
}
