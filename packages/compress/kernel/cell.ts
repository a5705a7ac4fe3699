// A cell is 4 by 4 texels. It is held as four planes, R, G, B and A, of four rows each.

export const ROW: usize = 16;
export const PLANE: usize = 64;

/** `row` is the first of four, `stride` bytes apart, with texels to spare after their ends. */
export function readCell(row: usize, stride: usize, into: usize): void {
  for (let y: usize = 0; y < 4; y++) {
    const texels = v128.load(row + y * stride);
    const low = i32x4.splat(255);
    const at = into + y * ROW;
    v128.store(at, f32x4.convert_i32x4_s(v128.and(texels, low)));
    v128.store(at + PLANE, f32x4.convert_i32x4_s(v128.and(i32x4.shr_u(texels, 8), low)));
    v128.store(at + 2 * PLANE, f32x4.convert_i32x4_s(v128.and(i32x4.shr_u(texels, 16), low)));
    v128.store(at + 3 * PLANE, f32x4.convert_i32x4_s(i32x4.shr_u(texels, 24)));
  }
}

const BLENDED = memory.data(4 * 64, 16);

function floatsOf(shorts: v128): v128 {
  return f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(shorts));
}

function blend(from: v128, to: v128, share: v128): v128 {
  return f32x4.add(from, f32x4.mul(share, f32x4.sub(to, from)));
}

function blendWithNext(texel: usize, share: v128): v128 {
  const pair = v128.load8x8_u(texel);
  return blend(floatsOf(pair), floatsOf(v128.shuffle<i64>(pair, pair, 1, 1)), share);
}

/**
 * What a bilinear filter makes of a smaller image. `rows` has the upper and the lower source of each of the four rows,
 * `downs` the share of each lower one, and `places` the source column of each of the four texels.
 */
export function magnifyCell(rows: usize, stride: usize, downs: usize, places: usize, into: usize): void {
  for (let x: usize = 0; x < 4; x++) {
    const place = load<f64>(places + 8 * x);
    const left = i32(place);
    const across = f32x4.splat(f32(place - left));
    for (let y: usize = 0; y < 4; y++) {
      const upper = rows + 2 * y * stride + 4 * left;
      const down = v128.load32_splat(downs + 4 * y);
      v128.store(
        BLENDED + 64 * y + 16 * x,
        blend(blendWithNext(upper, across), blendWithNext(upper + stride, across), down),
      );
    }
  }
  for (let y: usize = 0; y < 4; y++) toPlanes(BLENDED + 64 * y, into + y * ROW);
}

function toPlanes(texels: usize, into: usize): void {
  const firstRG = v128.shuffle<f32>(v128.load(texels), v128.load(texels, 16), 0, 4, 1, 5);
  const firstBA = v128.shuffle<f32>(v128.load(texels), v128.load(texels, 16), 2, 6, 3, 7);
  const lastRG = v128.shuffle<f32>(v128.load(texels, 32), v128.load(texels, 48), 0, 4, 1, 5);
  const lastBA = v128.shuffle<f32>(v128.load(texels, 32), v128.load(texels, 48), 2, 6, 3, 7);
  v128.store(into, v128.shuffle<i64>(firstRG, lastRG, 0, 2));
  v128.store(into + PLANE, v128.shuffle<i64>(firstRG, lastRG, 1, 3));
  v128.store(into + 2 * PLANE, v128.shuffle<i64>(firstBA, lastBA, 0, 2));
  v128.store(into + 3 * PLANE, v128.shuffle<i64>(firstBA, lastBA, 1, 3));
}
