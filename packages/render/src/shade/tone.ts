// biome-ignore-all lint/complexity/useMathMinMax: in hot loops a comparison is quicker, and it passes over NaN.
import { DECODE_STEPS, ENCODE_STEPS, TO_LINEAR, TO_SRGB } from '../texture/srgb.js';

// The constants of Khronos PBR Neutral.
const TOE = 0.04;
const SHOULDER = 0.76;
const DESATURATION = 0.15;

const encode = (value: number): number =>
  value > 0 ? TO_SRGB[value < 1 ? (value * ENCODE_STEPS + 0.5) | 0 : ENCODE_STEPS] : 0;

/** Tone-maps linear RGBA, and packs it as sRGB with straight alpha. */
export function develop(color: Float64Array): number {
  let red = color[0];
  let green = color[1];
  let blue = color[2];
  const least = red < green ? (red < blue ? red : blue) : green < blue ? green : blue;
  const offset = least < 2 * TOE ? (least > 0 ? least - (least * least) / (4 * TOE) : 0) : TOE;
  red -= offset;
  green -= offset;
  blue -= offset;
  const peak = red > green ? (red > blue ? red : blue) : green > blue ? green : blue;
  if (peak > SHOULDER) {
    const pressed = 1 - ((1 - SHOULDER) * (1 - SHOULDER)) / (peak + 1 - 2 * SHOULDER);
    const kept = 1 / (DESATURATION * (peak - pressed) + 1);
    const scale = (kept * pressed) / peak;
    const white = (1 - kept) * pressed;
    red = red * scale + white;
    green = green * scale + white;
    blue = blue * scale + white;
  }
  const alpha = color[3] < 1 ? (color[3] > 0 ? (255 * color[3] + 0.5) | 0 : 0) : 255;
  return encode(red) | (encode(green) << 8) | (encode(blue) << 16) | (alpha << 24);
}

/** Gives a packed colour back what the toe took from it. Highlights stay pressed. */
export function undoToe(color: number): number {
  const red = TO_LINEAR[(color & 255) * DECODE_STEPS];
  const green = TO_LINEAR[((color >> 8) & 255) * DECODE_STEPS];
  const blue = TO_LINEAR[((color >> 16) & 255) * DECODE_STEPS];
  const least = Math.min(red, green, blue);
  const offset = least < TOE ? Math.sqrt(4 * TOE * least) - least : TOE;
  return encode(red + offset) | (encode(green + offset) << 8) | (encode(blue + offset) << 16) | (color & 0xff000000);
}
