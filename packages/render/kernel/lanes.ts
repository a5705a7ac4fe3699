// Arithmetic on four floats at once. They are a vector, a colour, or one figure for each of four pixels.

export function all(value: f32): v128 {
  return f32x4.splat(value);
}

export function xOf(a: v128): f32 {
  return f32x4.extract_lane(a, 0);
}

export function yOf(a: v128): f32 {
  return f32x4.extract_lane(a, 1);
}

export function zOf(a: v128): f32 {
  return f32x4.extract_lane(a, 2);
}

export function wOf(a: v128): f32 {
  return f32x4.extract_lane(a, 3);
}

export function allX(a: v128): v128 {
  return v128.shuffle<f32>(a, a, 0, 0, 0, 0);
}

export function allY(a: v128): v128 {
  return v128.shuffle<f32>(a, a, 1, 1, 1, 1);
}

export function allZ(a: v128): v128 {
  return v128.shuffle<f32>(a, a, 2, 2, 2, 2);
}

export function withW(a: v128, w: f32): v128 {
  return f32x4.replace_lane(a, 3, w);
}

export function swapPairs(a: v128): v128 {
  return v128.shuffle<f32>(a, a, 1, 0, 3, 2);
}

export function swapHalves(a: v128): v128 {
  return v128.shuffle<f32>(a, a, 2, 3, 0, 1);
}

export function plus(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function minus(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function times(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

export function divided(a: v128, b: v128): v128 {
  return f32x4.div(a, b);
}

export function scaled(a: v128, factor: f32): v128 {
  return times(a, all(factor));
}

export function squared(a: v128): v128 {
  return times(a, a);
}

export function oneMinus(a: v128): v128 {
  return minus(all(1), a);
}

export function timesPlus(a: v128, b: v128, c: v128): v128 {
  return plus(times(a, b), c);
}

export function mix(a: v128, b: v128, share: v128): v128 {
  return timesPlus(minus(b, a), share, a);
}

/** NaN gives the limit, as in `atMost`. Each table index passes one of the two, so no model can read past a table. */
export function atLeast(a: v128, limit: v128): v128 {
  return f32x4.pmax(limit, a);
}

export function atMost(a: v128, limit: v128): v128 {
  return f32x4.pmin(limit, a);
}

export function positive(a: v128): v128 {
  return atLeast(a, all(0));
}

export function saturate(a: v128): v128 {
  return atMost(positive(a), all(1));
}

function rotate(a: v128): v128 {
  return v128.shuffle<f32>(a, a, 1, 2, 0, 3);
}

export function leastOfThree(a: v128): f32 {
  return xOf(atMost(atMost(a, allY(a)), allZ(a)));
}

export function mostOfThree(a: v128): f32 {
  return xOf(atLeast(atLeast(a, allY(a)), allZ(a)));
}

export function dot(a: v128, b: v128): f32 {
  const products = times(a, b);
  return xOf(products) + yOf(products) + zOf(products);
}

export function cross(a: v128, b: v128): v128 {
  return rotate(minus(times(a, rotate(b)), times(rotate(a), b)));
}

/** Keeps a length of 0 from dividing. */
export const TINY: f32 = 1e-36;

export function unit(a: v128): v128 {
  return divided(a, all(sqrt<f32>(dot(a, a) + TINY)));
}

/** Rounds values under 2²² to integers. Adding this float leaves them in its low bits, quicker than a conversion. */
export function toIntegers(a: v128): v128 {
  const magic = all(12582912);
  return i32x4.sub(plus(a, magic), magic);
}

export function fifthPower(a: v128): v128 {
  return times(squared(squared(a)), a);
}

/** To about five digits, as is `log2`. */
export function exp2(a: v128): v128 {
  const power = atMost(atLeast(a, all(-100)), all(100));
  const whole = f32x4.nearest(power);
  const rest = scaled(minus(power, whole), Mathf.LN2);
  let series = timesPlus(rest, all(1.0 / 24), all(1.0 / 6));
  series = timesPlus(series, rest, all(0.5));
  series = timesPlus(timesPlus(series, rest, all(1)), rest, all(1));
  return i32x4.add(series, i32x4.shl(toIntegers(whole), 23));
}

export function log2(a: v128): v128 {
  const exponent = i32x4.shr_s(i32x4.sub(a, all(Mathf.SQRT1_2)), 23);
  const mantissa = i32x4.sub(a, i32x4.shl(exponent, 23));
  const t = divided(minus(mantissa, all(1)), plus(mantissa, all(1)));
  const series = timesPlus(timesPlus(squared(t), all(0.2), all(1.0 / 3)), squared(t), all(1));
  return timesPlus(series, scaled(t, 2 / Mathf.LN2), f32x4.convert_i32x4_s(exponent));
}

/** Stores the columns of the rows `a` to `d`, `stride` bytes apart. */
export function storeColumns(into: usize, stride: usize, a: v128, b: v128, c: v128, d: v128): void {
  const lowAB = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
  const lowCD = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
  const highAB = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
  const highCD = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
  v128.store(into, v128.shuffle<f64>(lowAB, lowCD, 0, 2));
  v128.store(into + stride, v128.shuffle<f64>(lowAB, lowCD, 1, 3));
  v128.store(into + 2 * stride, v128.shuffle<f64>(highAB, highCD, 0, 2));
  v128.store(into + 3 * stride, v128.shuffle<f64>(highAB, highCD, 1, 3));
}

@unmanaged
export class Columns {
  x: v128;
  y: v128;
  z: v128;
  w: v128;
}

const COLUMNS = memory.data(64, 16);

/** The result holds until the next call. */
export function columnsOf(a: v128, b: v128, c: v128, d: v128): Columns {
  storeColumns(COLUMNS, 16, a, b, c, d);
  return changetype<Columns>(COLUMNS);
}

/** The 16-byte cells of a table at four indices. */
export function cellsAt(table: usize, indices: v128): Columns {
  const offsets = i32x4.shl(toIntegers(indices), 4);
  return columnsOf(
    v128.load(table + i32x4.extract_lane(offsets, 0)),
    v128.load(table + i32x4.extract_lane(offsets, 1)),
    v128.load(table + i32x4.extract_lane(offsets, 2)),
    v128.load(table + i32x4.extract_lane(offsets, 3)),
  );
}

/** Each cell holds the four corners of a square of a grid: top left, top right, bottom left, bottom right. */
export function bilinear(table: usize, indices: v128, right: v128, down: v128): v128 {
  const corners = cellsAt(table, indices);
  return mix(mix(corners.x, corners.y, right), mix(corners.z, corners.w, right), down);
}

/** Makes such a table from a grid of floats. It has a row and a column fewer. */
export function tabulate(table: usize, grid: usize, side: i32): void {
  for (let cell = 0; cell < (side - 1) * (side - 1); cell++) {
    const node = grid + 4 * (cell + cell / (side - 1));
    store<u64>(table + 16 * cell, load<u64>(node));
    store<u64>(table + 16 * cell, load<u64>(node + 4 * side), 8);
  }
}
