// Counts what an image holds, one row at a time. A cell of a row is four texels.

/** As 64-bit floats: the sum of each channel, the texels and the runs counted, and the colours seen. */
export const COUNTS: usize = memory.data(7 * 8, 16);
/** The least value of each channel, as bytes, and from byte 16 the largest. Each has four texels to choose among. */
export const EXTREMES: usize = memory.data(32, 16);

const MANY_COLORS = 257;
const SLOT_BITS = 10;
/** A hash table of colours, each with a bit above it so that none is 0. */
const COLORS = memory.data(8 << SLOT_BITS, 16);
let colorCount = 0;

export function startSurvey(): void {
  memory.fill(COUNTS, 0, 7 * 8);
  memory.fill(COLORS, 0, 8 << SLOT_BITS);
  v128.store(EXTREMES, i8x16.splat(-1));
  v128.store(EXTREMES, i8x16.splat(0), 16);
  colorCount = 0;
}

function addColor(texel: u32): void {
  const entry = u64(texel) | (u64(1) << 32);
  let slot = (texel * 0x9e3779b1) >> (32 - SLOT_BITS);
  while (load<u64>(COLORS + 8 * slot) !== 0) {
    if (load<u64>(COLORS + 8 * slot) === entry) return;
    slot = (slot + 1) & ((1 << SLOT_BITS) - 1);
  }
  store<u64>(COLORS + 8 * slot, entry);
  colorCount++;
}

function timesChannels(texel: usize, times: i32): v128 {
  return i32x4.mul(i32x4.extend_low_i16x8_u(v128.load8x8_u(texel)), i32x4.splat(times));
}

function addCount(index: usize, amount: i32): void {
  store<f64>(COUNTS + 8 * index, load<f64>(COUNTS + 8 * index) + f64(amount));
}

/** Counts each run of equal texels that starts in a guarded cell. The last texel repeats to the end of its cell. */
export function surveyRow(row: usize, width: i32, guarded: usize): void {
  const columns = (width + 3) >> 2;
  let least = v128.load(EXTREMES);
  let most = v128.load(EXTREMES, 16);
  let sums = i32x4.splat(0);
  let texels = 0;
  let runs = 0;
  // 1 while the texel before the cell belongs to a counted run.
  let isOpen = 0;
  for (let column = 0; column < columns; column++) {
    const isGuarded = load<u8>(guarded + column) !== 0;
    if (!isGuarded && !isOpen) continue;
    const at = row + 16 * column;
    const cell = v128.load(at);
    const repeats = i32x4.bitmask(i32x4.eq(cell, v128.load(at - 4))) & (14 | isOpen);
    if (!isGuarded) {
      const length = ctz(~repeats);
      sums = i32x4.add(sums, timesChannels(at - 4, length));
      texels += length;
      isOpen = length >> 2;
      continue;
    }
    least = i8x16.min_u(least, cell);
    most = i8x16.max_u(most, cell);
    const pairs = i16x8.add(i16x8.extend_low_i8x16_u(cell), i16x8.extend_high_i8x16_u(cell));
    sums = i32x4.add(sums, i32x4.add(i32x4.extend_low_i16x8_u(pairs), i32x4.extend_high_i16x8_u(pairs)));
    texels += 4;
    runs += 4 - popcnt(repeats);
    isOpen = 1;
    for (let starts = ~repeats & 15; starts !== 0 && colorCount < MANY_COLORS; starts &= starts - 1)
      addColor(load<u32>(at + 4 * ctz(starts)));
  }
  const surplus = isOpen * (4 * columns - width);
  sums = i32x4.sub(sums, timesChannels(row + 4 * (width - 1), surplus));
  addCount(0, i32x4.extract_lane(sums, 0));
  addCount(1, i32x4.extract_lane(sums, 1));
  addCount(2, i32x4.extract_lane(sums, 2));
  addCount(3, i32x4.extract_lane(sums, 3));
  addCount(4, texels - surplus);
  addCount(5, runs);
  store<f64>(COUNTS, f64(colorCount), 48);
  v128.store(EXTREMES, least);
  v128.store(EXTREMES, most, 16);
}
