// The rasteriser's inner loops, in AssemblyScript. The host sets the `View`, then calls these in the order of a frame.
import { loadElement, useDraw } from './element';
import { buildEnvironment } from './environment';
import { Draw, view } from './records';
import { buildReflectance } from './reflectance';
import { BACK, FRONT, scanDraw, TAKER_BYTES, Taker } from './scan';
import { flush, shade } from './shade';

export { setBackdrop } from './material';
export { VIEW } from './records';
export { TO_LINEAR } from './sample';
export { TO_SRGB } from './tone';

/** The memory from this address on is the host's. */
export function prepare(): usize {
  buildEnvironment();
  buildReflectance();
  return __heap_base;
}

/** Settles which samples a solid draw takes. `takers` needs room for all its elements after `id`. */
export function scanSolid(draw: Draw, takers: usize, id: i32): i32 {
  return scanDraw(draw, draw.look.doubleSided ? FRONT | BACK : FRONT, takers, id);
}

/** Chains the pixels of each element: x, y and a bit for each sample in one word, then the fragment before. */
function listFragments(takers: usize): void {
  const size = view().size;
  let fragment = view().fragments;
  for (let y = 0, pixel = view().shown; y < size; y++) {
    for (let x = 0; x < size; x++, pixel += 16) {
      const ids = v128.load(pixel);
      if (!v128.any_true(ids)) continue;
      for (let left = i32x4.bitmask(i32x4.ne(ids, i32x4.splat(0))); left !== 0; fragment += 8) {
        const id = load<i32>(pixel + 4 * ctz(left));
        const samples = i32x4.bitmask(i32x4.eq(ids, i32x4.splat(id)));
        const taker = changetype<Taker>(takers + id);
        store<i32>(fragment, (y << 18) | (x << 4) | samples);
        store<usize>(fragment, taker.latest, 4);
        taker.latest = fragment;
        left &= ~samples;
      }
      v128.store(pixel, i32x4.splat(0));
    }
  }
}

function shadeTaker(taker: Taker): void {
  loadElement(taker.element);
  for (let fragment = taker.latest; fragment !== 0; fragment = load<usize>(fragment, 4)) {
    const word = load<u32>(fragment);
    shade((word >> 4) & 0x3fff, word >> 18, word & 15);
  }
}

/** Shades what the scans left in sight: once for each element in a pixel. */
export function shadeSolids(takers: usize, end: i32): void {
  listFragments(takers);
  let used: Draw | null = null;
  for (let id = TAKER_BYTES; id < end; id += TAKER_BYTES) {
    const taker = changetype<Taker>(takers + id);
    if (taker.latest === 0) continue;
    if (taker.draw !== used) useDraw(taker.draw);
    used = taker.draw;
    shadeTaker(taker);
  }
  flush();
}

export function paintBlended(draw: Draw): void {
  if (draw.look.doubleSided && draw.shape.arity === 3) scanDraw(draw, BACK, 0, 0);
  scanDraw(draw, FRONT, 0, 0);
  flush();
}

/** Averages each pixel's samples. The last call for a picture also cleans them. */
export function resolve(isLast: bool): void {
  const colors = view().colors;
  const pixels = view().pixels;
  const nearness = view().nearness;
  for (let pixel: usize = 0, end: usize = 4 * view().size * view().size; pixel < end; pixel += 4) {
    const samples = v128.load(colors + 4 * pixel);
    if (!v128.any_true(samples)) {
      store<i32>(pixels + pixel, 0);
      continue;
    }
    const pairs = i16x8.add(i16x8.extend_low_i8x16_u(samples), i16x8.extend_high_i8x16_u(samples));
    const sums = i16x8.add(pairs, v128.shuffle<i64>(pairs, pairs, 1, 0));
    const means = i16x8.shr_u(i16x8.add(sums, i16x8.splat(2)), 2);
    v128.store32_lane(pixels + pixel, i8x16.narrow_i16x8_u(means, means), 0);
    if (!isLast) continue;
    v128.store(colors + 4 * pixel, i32x4.splat(0));
    v128.store(nearness + 4 * pixel, i32x4.splat(0));
  }
}
