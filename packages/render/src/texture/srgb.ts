/** Table steps for each 8-bit level, as filtered texels lie between the levels. */
export const DECODE_STEPS = 16;
/** The last index of `TO_SRGB`, which stands for 1. */
export const ENCODE_STEPS = 8191;

export const TO_LINEAR = new Float32Array(256 * DECODE_STEPS).map((_, step) => {
  const value = step / DECODE_STEPS / 255;
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
});

export const TO_SRGB = new Uint8Array(ENCODE_STEPS + 1).map((_, step) => {
  const value = step / ENCODE_STEPS;
  return Math.round(255 * (value <= 0.0031308 ? 12.92 * value : 1.055 * value ** (1 / 2.4) - 0.055));
});
