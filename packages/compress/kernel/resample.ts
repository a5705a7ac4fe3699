// A new row is made in two steps: source rows are added up into a line of floats, which is then narrowed.

/** `decode` has a float for each level of a colour. Alpha is added as it is. */
export function addRow(line: usize, row: usize, width: usize, weight: f32, decode: usize): void {
  const weights = f32x4.splat(weight);
  for (let x: usize = 0; x < width; x++) {
    const texel = load<u32>(row + 4 * x);
    let values = f32x4.splat(f32(i32(texel >> 24)));
    values = v128.load32_lane(decode + ((texel & 255) << 2), values, 0);
    values = v128.load32_lane(decode + (((texel >> 8) & 255) << 2), values, 1);
    values = v128.load32_lane(decode + (((texel >> 16) & 255) << 2), values, 2);
    v128.store(line + 16 * x, f32x4.add(v128.load(line + 16 * x), f32x4.mul(weights, values)));
  }
}

/** Each new texel has its first source in `firsts`, and `taps` weights. `encode` has a level for each of `steps`. */
export function writeRow(
  line: usize,
  row: usize,
  width: usize,
  firsts: usize,
  weights: usize,
  taps: usize,
  encode: usize,
  steps: f32,
): void {
  const scale = f32x4.replace_lane(f32x4.splat(steps), 3, 1);
  for (let x: usize = 0; x < width; x++) {
    const first = line + 16 * load<u32>(firsts + 4 * x);
    let total = f32x4.splat(0);
    for (let tap: usize = 0; tap < taps; tap++)
      total = f32x4.add(
        total,
        f32x4.mul(v128.load32_splat(weights + 4 * (x * taps + tap)), v128.load(first + 16 * tap)),
      );
    const step = i32x4.trunc_sat_f32x4_s(f32x4.add(f32x4.mul(total, scale), f32x4.splat(0.5)));
    store<u8>(row + 4 * x, load<u8>(encode + i32x4.extract_lane(step, 0)));
    store<u8>(row + 4 * x, load<u8>(encode + i32x4.extract_lane(step, 1)), 1);
    store<u8>(row + 4 * x, load<u8>(encode + i32x4.extract_lane(step, 2)), 2);
    store<u8>(row + 4 * x, i32x4.extract_lane(step, 3), 3);
  }
}
