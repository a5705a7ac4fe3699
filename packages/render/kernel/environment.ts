// A white room with a bulb and six lamps, laid out to give the light of three.js's RoomEnvironment.
import {
  all,
  atMost,
  bilinear,
  divided,
  dot,
  exp2,
  leastOfThree,
  minus,
  mix,
  plus,
  positive,
  saturate,
  scaled,
  tabulate,
  times,
  timesPlus,
  toIntegers,
  unit,
  xOf,
  yOf,
  zOf,
} from './lanes';

const STRENGTH: f32 = 0.35;
const BULB_POWER: f32 = 900 / Mathf.PI;
const BULB_RANGE: f32 = 28;
const MEAN_WALL: f32 = 0.47;

/** The maps run from a mirror at level 0 to a matt surface at this one. */
export const MATT = 5;
const MAP_CELLS = 97 * 97;
const MAPS = memory.data(16 * MAP_CELLS * (MATT + 1), 16);
const GRID = memory.data(4 * 98 * 98, 16);

/** The side of the map at each of four levels. */
function sidesOf(levels: v128): v128 {
  const sides = i8x16(96, 64, 48, 24, 24, 24, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
  return f32x4.convert_i32x4_s(i8x16.swizzle(sides, v128.or(toIntegers(levels), i32x4.splat(-256))));
}

function wallLight(direction: v128): f32 {
  const walls = v128.bitselect(f32x4(15.1, 23.9, 15, 1), f32x4(-16.6, -4.4, -13.6, 1), f32x4.gt(direction, all(0)));
  const reaches = f32x4.abs(divided(walls, direction));
  const reach = leastOfThree(reaches);
  const fromBulb = minus(scaled(direction, reach), f32x4(0.4, 12.7, 0.3, 0));
  const toWall = reach === xOf(reaches) ? xOf(fromBulb) : reach === yOf(reaches) ? yOf(fromBulb) : zOf(fromBulb);
  const squaredDistance = dot(fromBulb, fromBulb);
  const share = squaredDistance / (BULB_RANGE * BULB_RANGE);
  const fading = max<f32>(0, 1 - share * share);
  return (BULB_POWER * abs(toWall) * fading * fading) / (squaredDistance * sqrt(squaredDistance));
}

/** `toWall` is how far the lamp's wall is from the centre. A blur of 0 stands for a matt surface. */
function lampLight(direction: v128, blur: f32, place: v128, toWall: f32, area: f32, radiance: f32): f32 {
  const distance = sqrt(dot(place, place));
  const solidAngle = (area * toWall) / (distance * distance * distance);
  const cosine = dot(direction, place) / distance;
  if (blur === 0) return (radiance * solidAngle * max<f32>(0, cosine)) / Mathf.PI;
  const width = solidAngle / (4 * Mathf.PI) + blur;
  const falls = exp2(scaled(f32x4(cosine - 1, -2, 0, 0), Mathf.LOG2E / width));
  return (radiance * solidAngle * xOf(falls)) / (2 * Mathf.PI * width * (1 - yOf(falls)));
}

function lightFrom(direction: v128, blur: f32, evenness: f32): f32 {
  const lamps =
    lampLight(direction, blur, f32x4(-16.1, 10.9, 8.2, 0), 16.1, 6.65, 50) +
    lampLight(direction, blur, f32x4(-16.1, 14.5, -8.2, 0), 16.1, 6.67, 50) +
    lampLight(direction, blur, f32x4(14.9, 8.7, -1.8, 0), 14.9, 27, 17) +
    lampLight(direction, blur, f32x4(-0.5, 5.4, 14.5, 0), 14.5, 23.8, 43) +
    lampLight(direction, blur, f32x4(3.2, 8, -12.5, 0), 12.5, 5, 20) +
    lampLight(direction, blur, f32x4(0, 16.5, 0, 0), 16.5, 1, 100);
  return STRENGTH * (wallLight(direction) * (1 - evenness) + MEAN_WALL * evenness + lamps);
}

/** An octahedral map, with +Y at its centre and nodes on its border, so that it has no seam. */
function buildMap(level: i32, blur: f32, evenness: f32): void {
  const side = xOf(sidesOf(all(f32(level))));
  const nodes = i32(side) + 2;
  for (let node = 0; node < nodes * nodes; node++) {
    const u = (f32(node % nodes) * 2) / side - 1;
    const v = (f32(i32(node / nodes)) * 2) / side - 1;
    const y: f32 = 1 - abs(u) - abs(v);
    const direction =
      y >= 0 ? f32x4(u, y, v, 0) : f32x4(copysign<f32>(1 - abs(v), u), y, copysign<f32>(1 - abs(u), v), 0);
    store<f32>(GRID + 4 * node, lightFrom(unit(direction), blur, evenness));
  }
  tabulate(MAPS + 16 * MAP_CELLS * level, GRID, nodes);
}

/** With each level the lamps blur more, and the walls even out. */
export function buildEnvironment(): void {
  buildMap(0, 0.0012, 0.1);
  buildMap(1, 0.0023, 0.1);
  buildMap(2, 0.0124, 0.3);
  buildMap(3, 0.058, 0.5);
  buildMap(4, 0.177, 0.6);
  buildMap(MATT, 0, 0.9);
}

function lookUp(u: v128, v: v128, levels: v128): v128 {
  const sides = sidesOf(levels);
  const column = f32x4.floor(times(u, sides));
  const row = f32x4.floor(times(v, sides));
  const cells = plus(timesPlus(row, plus(sides, all(1)), column), scaled(levels, f32(MAP_CELLS)));
  return bilinear(MAPS, cells, minus(times(u, sides), column), minus(times(v, sides), row));
}

function unfold(along: v128, fold: v128): v128 {
  const outward = v128.or(fold, v128.and(along, i32x4.splat(i32.MIN_VALUE)));
  return saturate(timesPlus(plus(along, outward), all(0.5), all(0.5)));
}

/** The light from four directions in the world, of any length, each at its level. */
export function lookAround(x: v128, y: v128, z: v128, levels: v128): v128 {
  const scale = divided(all(1), plus(plus(f32x4.abs(x), f32x4.abs(y)), f32x4.abs(z)));
  const fold = positive(f32x4.neg(times(y, scale)));
  const u = unfold(times(x, scale), fold);
  const v = unfold(times(z, scale), fold);
  const level = atMost(positive(levels), all(f32(MATT)));
  const sharper = f32x4.floor(level);
  const light = lookUp(u, v, sharper);
  if (i32x4.all_true(f32x4.eq(level, sharper))) return light;
  return mix(light, lookUp(u, v, f32x4.ceil(level)), minus(level, sharper));
}
