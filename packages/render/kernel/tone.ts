import { all, leastOfThree, minus, mostOfThree, saturate, times, timesPlus, toIntegers, withW, wOf } from './lanes';

// The constants of Khronos PBR Neutral.
const TOE: f32 = 0.04;
const SHOULDER: f32 = 0.76;
const DESATURATION: f32 = 0.15;

/** The host fills it: 8-bit sRGB for even steps of light from 0 to 1. */
export const TO_SRGB = memory.data(8192, 16);

/** Tone-maps linear RGBA, and packs it as sRGB with straight alpha. */
export function develop(color: v128): u32 {
  const least = leastOfThree(color);
  const offset: f32 = least < 2 * TOE ? (least > 0 ? least - least * least * (0.25 / TOE) : 0) : TOE;
  let light = minus(color, all(offset));
  const peak = mostOfThree(light);
  if (peak > SHOULDER) {
    const pressed: f32 = 1 - ((1 - SHOULDER) * (1 - SHOULDER)) / (peak + 1 - 2 * SHOULDER);
    const kept: f32 = 1 / (DESATURATION * (peak - pressed) + 1);
    light = timesPlus(light, all((kept * pressed) / peak), all((1 - kept) * pressed));
  }
  const steps = toIntegers(times(saturate(withW(light, wOf(color))), f32x4(8191, 8191, 8191, 255)));
  return (
    u32(load<u8>(TO_SRGB + i32x4.extract_lane(steps, 0))) |
    (u32(load<u8>(TO_SRGB + i32x4.extract_lane(steps, 1))) << 8) |
    (u32(load<u8>(TO_SRGB + i32x4.extract_lane(steps, 2))) << 16) |
    (i32x4.extract_lane(steps, 3) << 24)
  );
}
