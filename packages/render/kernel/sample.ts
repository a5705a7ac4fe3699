import { all, atMost, minus, mix, plus, saturate, scaled, times, toIntegers, withW, wOf } from './lanes';
import { LEVEL_BYTES, Level, TextureMap } from './records';

/** Has the host copy a level's texels into memory. Most views never read the largest ones. */
declare function fetchLevel(level: usize): void;

/** The host fills it: linear light in 16 steps for each 8-bit level of sRGB. */
export const TO_LINEAR = memory.data(4 * 4096, 16);
/** Texels are mixed as 16-bit numbers, in which this stands for 1. */
const FULL: f32 = 255 * 128;

function wrap(map: TextureMap, uv: v128): v128 {
  let inside = minus(uv, v128.and(f32x4.floor(uv), map.repeats));
  if (v128.any_true(map.mirrors)) {
    const folded = f32x4.abs(minus(uv, scaled(f32x4.nearest(scaled(uv, 0.5)), 2)));
    inside = v128.bitselect(folded, inside, map.mirrors);
  }
  return saturate(inside);
}

/** A texel of each of two levels. */
function pairAt(first: usize, second: usize): v128 {
  return i16x8.shl(i16x8.extend_low_i8x16_u(v128.load32_lane(second, v128.load32_zero(first), 1)), 7);
}

function mixShorts(a: v128, b: v128, share: v128): v128 {
  return i16x8.add(a, i16x8.q15mulr_sat_s(i16x8.sub(b, a), share));
}

/** Linear RGBA. `footprint` is the square of a pixel's length in texels. Both levels are read side by side. */
export function sample(map: TextureMap, uv: v128, footprint: f32): v128 {
  let depth: f32 = 0;
  let isNearest = map.magnifiesNearest;
  if (footprint > 1) {
    // The bits of a float are its logarithm, to within 0.09.
    depth = f32(reinterpret<i32>(footprint) - 0x3f7c0000) * (1.0 / 0x1000000);
    if (map.picksOneLevel) depth = nearest(depth);
    if (depth > map.deepest) depth = map.deepest;
    isNearest = map.minifiesNearest;
  }
  const whole = floor(depth);
  const address = map.levels + LEVEL_BYTES * (reinterpret<i32>(whole + 12582912) & 31);
  const level = changetype<Level>(address);
  if (level.texels === 0) fetchLevel(address);

  const last = minus(level.sides, all(1));
  const place = minus(times(wrap(map, uv), level.sides), all(isNearest ? 0 : 0.5));
  const before = f32x4.floor(place);
  const after = plus(before, all(1));
  const shares = toIntegers(scaled(minus(place, before), isNearest ? 0 : 32767));
  const low = v128.bitselect(v128.and(last, map.repeats), atMost(before, last), f32x4.lt(before, all(0)));
  const high = v128.bitselect(v128.andnot(last, map.repeats), after, f32x4.gt(after, last));
  const from = i32x4.mul(toIntegers(low), level.strides);
  const to = i32x4.mul(toIntegers(high), level.strides);
  const top = level.texels + i32x4.extract_lane(from, 1);
  const bottom = level.texels + i32x4.extract_lane(to, 1);
  const nextTop = level.nextTexels + i32x4.extract_lane(from, 3);
  const nextBottom = level.nextTexels + i32x4.extract_lane(to, 3);
  const left = i32x4.extract_lane(from, 0);
  const right = i32x4.extract_lane(to, 0);
  const nextLeft = i32x4.extract_lane(from, 2);
  const nextRight = i32x4.extract_lane(to, 2);

  const across = v128.shuffle<i16>(shares, shares, 0, 0, 0, 0, 4, 4, 4, 4);
  const both = mixShorts(
    mixShorts(pairAt(top + left, nextTop + nextLeft), pairAt(top + right, nextTop + nextRight), across),
    mixShorts(pairAt(bottom + left, nextBottom + nextLeft), pairAt(bottom + right, nextBottom + nextRight), across),
    v128.shuffle<i16>(shares, shares, 2, 2, 2, 2, 6, 6, 6, 6),
  );
  const texel = mix(
    f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_s(both)),
    f32x4.convert_i32x4_s(i32x4.extend_high_i16x8_s(both)),
    all(depth - whole),
  );
  return map.isSRGB ? decode(texel) : f32x4.div(texel, all(FULL));
}

function decode(texel: v128): v128 {
  const offsets = i32x4.shl(toIntegers(scaled(texel, 1.0 / 8)), 2);
  let light = v128.load32_zero(TO_LINEAR + i32x4.extract_lane(offsets, 0));
  light = v128.load32_lane(TO_LINEAR + i32x4.extract_lane(offsets, 1), light, 1);
  light = v128.load32_lane(TO_LINEAR + i32x4.extract_lane(offsets, 2), light, 2);
  return withW(light, wOf(texel) / FULL);
}
