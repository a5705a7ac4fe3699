import { lookAround, MATT } from './environment';
import {
  all,
  allX,
  allY,
  allZ,
  atMost,
  columnsOf,
  divided,
  fifthPower,
  minus,
  oneMinus,
  plus,
  positive,
  scaled,
  squared,
  storeColumns,
  TINY,
  times,
  timesPlus,
} from './lanes';
import { view } from './records';
import { GRAZING, HEAD_ON, shareIn, visibility } from './reflectance';

/** The sun moves with the camera: above it, and to its right. */
const SUN_X: f32 = 0.536656;
const SUN_Y: f32 = 0.715542;
const SUN_Z: f32 = 0.447214;
const SUN_STRENGTH: f32 = 1.4;
const MIN_ROUGHNESS: f32 = 0.045;

/** The light that meets one glossy layer at a pixel. `gather` takes the first two fields, and gives the rest. */
@unmanaged
export class Lobe {
  /** With the roughness in w. */
  normal: v128;
  /** x and y of the ray. */
  ray: v128;

  /** What the sun casts on the surface. */
  sunlight: f32;
  /** Its highlight, before Fresnel's term, and Schlick's weight of the grazing reflectance in that. */
  highlight: f32;
  fresnel: f32;
  roughness: f32;
  /** The room in the mirror direction, and as a matt surface sees it. */
  reflection: f32;
  ambient: f32;
  /** The shares of the room that it reflects. */
  headOn: f32;
  grazing: f32;
  /** Cosines from the normal. */
  toEye: f32;
  toSun: f32;
  toHalf: f32;
  /** What light that bounces between the facets adds to a highlight. */
  regained: f32;
}

/** A surface that curves within a pixel blurs its reflections as a rough one does. */
export function widened(roughness: f32, curvature: f32): f32 {
  const sum = (roughness > MIN_ROUGHNESS ? roughness : MIN_ROUGHNESS) + curvature;
  return sum < 1 ? sum : 1;
}

function dots(ax: v128, ay: v128, az: v128, bx: v128, by: v128, bz: v128): v128 {
  return timesPlus(ax, bx, timesPlus(ay, by, times(az, bz)));
}

function roomLight(x: v128, y: v128, z: v128, levels: v128): v128 {
  const camera = view();
  return lookAround(
    dots(x, y, z, allX(camera.right), allX(camera.up), allX(camera.back)),
    dots(x, y, z, allY(camera.right), allY(camera.up), allY(camera.back)),
    dots(x, y, z, allZ(camera.right), allZ(camera.up), allZ(camera.back)),
    levels,
  );
}

export const LOBE_BYTES = offsetof<Lobe>();

export function lobeAt(lobes: usize, index: i32): Lobe {
  return changetype<Lobe>(lobes + LOBE_BYTES * index);
}

/** Lights four lobes that lie in a row, one in each lane. */
export function gather(lobes: usize): void {
  const rays = columnsOf(lobeAt(lobes, 0).ray, lobeAt(lobes, 1).ray, lobeAt(lobes, 2).ray, lobeAt(lobes, 3).ray);
  const eyeZ = divided(all(1), f32x4.sqrt(plus(plus(squared(rays.x), squared(rays.y)), all(1))));
  const eyeX = f32x4.neg(times(rays.x, eyeZ));
  const eyeY = f32x4.neg(times(rays.y, eyeZ));
  const given = columnsOf(
    lobeAt(lobes, 0).normal,
    lobeAt(lobes, 1).normal,
    lobeAt(lobes, 2).normal,
    lobeAt(lobes, 3).normal,
  );
  const scale = divided(
    all(1),
    f32x4.sqrt(plus(dots(given.x, given.y, given.z, given.x, given.y, given.z), all(TINY))),
  );
  const x = times(given.x, scale);
  const y = times(given.y, scale);
  const z = times(given.z, scale);
  const roughness = given.w;
  const a2 = squared(squared(roughness));
  const facing = dots(x, y, z, eyeX, eyeY, eyeZ);
  const toEye = positive(facing);

  const toSun = positive(dots(x, y, z, all(SUN_X), all(SUN_Y), all(SUN_Z)));
  const halfLength = f32x4.sqrt(timesPlus(dots(eyeX, eyeY, eyeZ, all(SUN_X), all(SUN_Y), all(SUN_Z)), all(2), all(2)));
  const toHalf = atMost(divided(positive(plus(toSun, facing)), halfLength), all(1));
  const spread = timesPlus(squared(toHalf), a2, oneMinus(squared(toHalf)));
  const sunlight = scaled(toSun, SUN_STRENGTH);
  const highlight = divided(
    times(times(sunlight, visibility(a2, toSun, toEye)), a2),
    scaled(squared(spread), Mathf.PI),
  );
  const fresnel = fifthPower(oneMinus(scaled(halfLength, 0.5)));
  storeColumns(lobes + offsetof<Lobe>('sunlight'), LOBE_BYTES, sunlight, highlight, fresnel, roughness);

  const headOn = shareIn(HEAD_ON, roughness, toEye);
  const grazing = shareIn(GRAZING, roughness, toEye);
  const regained = minus(divided(all(1), plus(headOn, grazing)), all(1));
  storeColumns(lobes + offsetof<Lobe>('toEye'), LOBE_BYTES, toEye, toSun, toHalf, regained);

  const ambient = roomLight(x, y, z, all(f32(MATT)));
  let reflection = ambient;
  if (v128.any_true(f32x4.lt(roughness, all(1)))) {
    // Rough reflections lean from the mirror direction to the normal.
    const ofEye = minus(a2, all(1));
    const ofNormal = timesPlus(scaled(facing, -2), ofEye, a2);
    reflection = roomLight(
      timesPlus(x, ofNormal, times(eyeX, ofEye)),
      timesPlus(y, ofNormal, times(eyeY, ofEye)),
      timesPlus(z, ofNormal, times(eyeZ, ofEye)),
      scaled(times(roughness, minus(all(2), roughness)), f32(MATT)),
    );
  }
  storeColumns(lobes + offsetof<Lobe>('reflection'), LOBE_BYTES, reflection, ambient, headOn, grazing);
}
