import {
  all,
  atMost,
  bilinear,
  divided,
  fifthPower,
  minus,
  mix,
  oneMinus,
  plus,
  positive,
  scaled,
  squared,
  swapHalves,
  swapPairs,
  tabulate,
  times,
  timesPlus,
  xOf,
} from './lanes';

const SIDE = 16;
const DIRECTIONS = 96;
const GOLDEN_ANGLE: f32 = 2.39996323;

/** The shares of even light that a surface reflects for each unit of its head-on and of its grazing reflectance. */
export const HEAD_ON = memory.data(16 * SIDE * SIDE, 16);
export const GRAZING = memory.data(16 * SIDE * SIDE, 16);
const GRIDS = memory.data(8 * SIDE * SIDE, 16);
const TURNS = memory.data(4 * DIRECTIONS, 16);

/** Smith's height-correlated masking for GGX, over the cosines that the BRDF divides by. `a2` is roughness⁴. */
export function visibility(a2: v128, toLight: v128, toEye: v128): v128 {
  const shadowing = times(toLight, f32x4.sqrt(mix(squared(toEye), all(1), a2)));
  const masking = times(toEye, f32x4.sqrt(mix(squared(toLight), all(1), a2)));
  return divided(all(0.5), plus(plus(shadowing, masking), all(1e-9)));
}

function meanOf(sums: v128): f32 {
  const pairs = plus(sums, swapPairs(sums));
  return xOf(plus(pairs, swapHalves(pairs))) / f32(DIRECTIONS);
}

/** Integrates GGX over all light directions, by importance. */
function integrate(node: i32): void {
  const a2 = squared(squared(all((f32(node % SIDE) + 0.5) / f32(SIDE))));
  const toEye = all((f32(node / SIDE) + 0.5) / f32(SIDE));
  let total = all(0);
  let grazing = all(0);
  for (let first = 0; first < DIRECTIONS; first += 4) {
    const share = divided(plus(all(f32(first)), f32x4(0.5, 1.5, 2.5, 3.5)), all(f32(DIRECTIONS)));
    const half = f32x4.sqrt(divided(oneMinus(share), mix(all(1), a2, share)));
    const aside = f32x4.sqrt(times(oneMinus(squared(toEye)), positive(oneMinus(squared(half)))));
    const eyeToHalf = timesPlus(aside, v128.load(TURNS + 4 * first), times(toEye, half));
    const toLight = positive(minus(scaled(times(eyeToHalf, half), 2), toEye));
    const weight = divided(times(scaled(visibility(a2, toLight, toEye), 4), times(toLight, eyeToHalf)), half);
    total = plus(total, weight);
    grazing = timesPlus(weight, fifthPower(oneMinus(eyeToHalf)), grazing);
  }
  store<f32>(GRIDS + 4 * node, meanOf(minus(total, grazing)));
  store<f32>(GRIDS + 4 * (SIDE * SIDE + node), meanOf(grazing));
}

export function buildReflectance(): void {
  for (let turn = 0; turn < DIRECTIONS; turn++) store<f32>(TURNS + 4 * turn, Mathf.cos(f32(turn) * GOLDEN_ANGLE));
  for (let node = 0; node < SIDE * SIDE; node++) integrate(node);
  tabulate(HEAD_ON, GRIDS, SIDE);
  tabulate(GRAZING, GRIDS + 4 * SIDE * SIDE, SIDE);
}

function onGrid(share: v128): v128 {
  return atMost(positive(timesPlus(share, all(f32(SIDE)), all(-0.5))), all(f32(SIDE) - 1.0001));
}

export function shareIn(table: usize, roughness: v128, toEye: v128): v128 {
  const x = onGrid(roughness);
  const y = onGrid(toEye);
  const cells = timesPlus(f32x4.floor(y), all(f32(SIDE - 1)), f32x4.floor(x));
  return bilinear(table, cells, minus(x, f32x4.floor(x)), minus(y, f32x4.floor(y)));
}
