import {
  all,
  allX,
  allY,
  allZ,
  atLeast,
  columnsOf,
  cross,
  divided,
  dot,
  minus,
  mostOfThree,
  plus,
  scaled,
  squared,
  swapHalves,
  swapPairs,
  TINY,
  times,
  timesPlus,
  unit,
  xOf,
  zOf,
} from './lanes';
import { inCameraSpace, turn, vectorAt } from './project';
import { Draw, MAP_BYTES, TextureMap, view } from './records';
import { sample } from './sample';

/** An attribute over an element: its value at the first corner, and its steps to the second and the third. */
@unmanaged
class Ramp {
  first: v128;
  toSecond: v128;
  toThird: v128;
}

/** The triangle, line or point being shaded, in camera space, and one pixel of it. */
@unmanaged
export class Element {
  toSecond: v128;
  toThird: v128;
  /** What a step of the ray in x, y and z adds to the sum of all weights, to the second's and to the third's. */
  perX: v128;
  perY: v128;
  perZ: v128;
  /** The columns of the matrix that turns normals. */
  xNormal: v128;
  yNormal: v128;
  zNormal: v128;
  /** At the pixel: the weights of two corners, and their steps to the next pixel in x, x, y and y. */
  second: v128;
  third: v128;
  secondSteps: v128;
  thirdSteps: v128;
  /** The pixel's ray is (rayX, rayY, -1). */
  rayX: f32;
  rayY: f32;
  nearness: f32;
  nearnessPerSum: f32;
  pixelSize: f32;
  /** -1 when it is seen from behind. */
  facing: f32;
  /** Which side of normal and tangent the bitangent is on. */
  handedness: f32;
  /** How far the normal turns from one pixel to the next. */
  curvature: f32;
  draw: Draw;
  index: i32;
  hasTangents: bool;
}

const ELEMENT = memory.data(offsetof<Element>(), 16);
export const NORMALS = memory.data(48, 16);
export const TANGENTS = memory.data(48, 16);
export const COLORS = memory.data(48, 16);

export function element(): Element {
  return changetype<Element>(ELEMENT);
}

export function useDraw(draw: Draw): void {
  const own = element();
  own.draw = draw;
  own.pixelSize = (2 * view().spread) / f32(view().size);
  // The cofactors turn normals as the inverse transpose does, and exist for a flattened node too.
  const largest = mostOfThree(atLeast(atLeast(f32x4.abs(draw.xAxis), f32x4.abs(draw.yAxis)), f32x4.abs(draw.zAxis)));
  const x = divided(draw.xAxis, all(largest));
  const y = divided(draw.yAxis, all(largest));
  const z = divided(draw.zAxis, all(largest));
  own.xNormal = scaled(cross(y, z), draw.mirror);
  own.yNormal = scaled(cross(z, x), draw.mirror);
  own.zNormal = scaled(cross(x, y), draw.mirror);
  const isMapped = draw.look.normalMap !== null || draw.look.coatNormalMap !== null;
  own.hasTangents = isMapped && draw.shape.tangents !== 0 && draw.shape.normals !== 0;
}

function setRamp(address: usize, first: v128, second: v128, third: v128): void {
  const ramp = changetype<Ramp>(address);
  ramp.first = first;
  ramp.toSecond = minus(second, first);
  ramp.toThird = minus(third, first);
}

/** A ramp's value at the pixel. */
export function interpolate(address: usize): v128 {
  const ramp = changetype<Ramp>(address);
  return timesPlus(ramp.toSecond, element().second, timesPlus(ramp.toThird, element().third, ramp.first));
}

function rampOf(map: TextureMap): usize {
  return changetype<usize>(map) + offsetof<TextureMap>('first');
}

function normalAt(address: usize): v128 {
  const own = element();
  const across = timesPlus(
    own.yNormal,
    v128.load32_splat(address, 4),
    times(own.zNormal, v128.load32_splat(address, 8)),
  );
  return unit(timesPlus(own.xNormal, v128.load32_splat(address), across));
}

function uvAt(map: TextureMap, address: usize): v128 {
  const uv = v128.load64_splat(address);
  return timesPlus(uv, map.straight, timesPlus(swapPairs(uv), map.crossed, map.offset));
}

export function loadElement(index: i32): void {
  const own = element();
  const draw = own.draw;
  const shape = draw.shape;
  const a = load<u32>(shape.corners + 12 * index);
  const b = load<u32>(shape.corners + 12 * index, 4);
  const c = load<u32>(shape.corners + 12 * index, 8);
  own.index = index;
  const colors = shape.colors;
  if (colors) setRamp(COLORS, v128.load(colors + 16 * a), v128.load(colors + 16 * b), v128.load(colors + 16 * c));
  for (let slot = 0; slot < draw.look.mapCount; slot++) {
    const map = changetype<TextureMap>(draw.look.firstMap + MAP_BYTES * slot);
    const uvs = u32(map.uvSet) < u32(shape.uvSets) ? load<usize>(shape.uvs + 4 * map.uvSet) : 0;
    if (uvs) setRamp(rampOf(map), uvAt(map, uvs + 8 * a), uvAt(map, uvs + 8 * b), uvAt(map, uvs + 8 * c));
    else setRamp(rampOf(map), map.offset, map.offset, map.offset);
  }

  const first = inCameraSpace(draw, a);
  const stored = vectorAt(shape.positions + 12 * a);
  own.toSecond = turn(draw, minus(vectorAt(shape.positions + 12 * b), stored));
  // A line's weights are those of a triangle that stands on it and faces the camera. A point's are constant.
  own.toThird =
    shape.arity < 3 ? cross(first, own.toSecond) : turn(draw, minus(vectorAt(shape.positions + 12 * c), stored));
  let face = cross(own.toSecond, own.toThird);
  if (shape.arity < 3 && dot(first, face) === 0) face = f32x4(0, 0, 1, 0);
  const third = shape.arity < 3 ? all(0) : cross(first, own.toSecond);
  const planes = columnsOf(face, cross(own.toThird, first), third, all(0));
  own.perX = planes.x;
  own.perY = planes.y;
  own.perZ = planes.z;
  own.nearnessPerSum = 1 / dot(first, face);
  if (shape.arity < 3 || !draw.look.isLit) return;

  own.facing = own.nearnessPerSum < 0 ? draw.winding : -draw.winding;
  const normals = shape.normals;
  if (normals) {
    setRamp(NORMALS, normalAt(normals + 12 * a), normalAt(normals + 12 * b), normalAt(normals + 12 * c));
    own.curvature = curvatureAt(zOf(first) + (zOf(own.toSecond) + zOf(own.toThird)) * (1.0 / 3));
  } else {
    const normal = scaled(unit(face), draw.winding);
    setRamp(NORMALS, normal, normal, normal);
    own.curvature = 0;
  }
  if (!own.hasTangents) return;
  const tangents = shape.tangents;
  setRamp(
    TANGENTS,
    unit(turn(draw, v128.load(tangents + 16 * a))),
    unit(turn(draw, v128.load(tangents + 16 * b))),
    unit(turn(draw, v128.load(tangents + 16 * c))),
  );
  own.handedness = load<f32>(tangents + 16 * a, 12) < 0 ? -draw.mirror : draw.mirror;
}

function turnOver(steps: v128): v128 {
  const normals = changetype<Ramp>(NORMALS);
  const atCenter = minus(steps, scaled(allX(steps), 1.0 / 3));
  return f32x4.abs(timesPlus(normals.toSecond, allY(atCenter), times(normals.toThird, allZ(atCenter))));
}

/** At the centre of the triangle, which lies at this z. */
function curvatureAt(z: f32): f32 {
  const own = element();
  return abs(own.pixelSize * own.nearnessPerSum * z) * mostOfThree(atLeast(turnOver(own.perX), turnOver(own.perY)));
}

/** Moves to the centre of a pixel, even if only some of its samples lie on the element. */
export function moveTo(x: i32, y: i32): void {
  const own = element();
  own.rayX = (f32(x) + 0.5) * own.pixelSize - view().spread;
  own.rayY = view().spread - (f32(y) + 0.5) * own.pixelSize;
  const sums = minus(timesPlus(own.perX, all(own.rayX), scaled(own.perY, own.rayY)), own.perZ);
  const scale = all(1 / xOf(sums));
  const weights = times(sums, scale);
  own.nearness = xOf(sums) * own.nearnessPerSum;
  own.second = allY(weights);
  own.third = allZ(weights);
  const step = scaled(scale, own.pixelSize);
  const alongX = times(minus(own.perX, times(weights, allX(own.perX))), step);
  const alongY = times(minus(own.perY, times(weights, allX(own.perY))), step);
  own.secondSteps = v128.shuffle<f32>(alongX, alongY, 1, 1, 5, 5);
  own.thirdSteps = v128.shuffle<f32>(alongX, alongY, 2, 2, 6, 6);
}

/** Samples a map at the pixel. An empty slot gives white. */
export function read(map: TextureMap | null): v128 {
  return map === null ? all(1) : sample(map, interpolate(rampOf(map)), footprintIn(map));
}

function footprintIn(map: TextureMap): f32 {
  const own = element();
  const steps = squared(times(timesPlus(map.toSecond, own.secondSteps, times(map.toThird, own.thirdSteps)), map.sides));
  const lengths = plus(steps, swapPairs(steps));
  return xOf(atLeast(lengths, swapHalves(lengths)));
}

/** The normal at the pixel, on the side that is seen, and of about unit length. */
export function findNormal(map: TextureMap | null, strength: f32): v128 {
  const own = element();
  if (map === null) return scaled(interpolate(NORMALS), own.facing);
  const bump = minus(scaled(read(map), 2), all(1));
  const normal = unit(interpolate(NORMALS));
  let tangent: v128;
  let bitangent: v128;
  if (own.hasTangents) {
    tangent = unit(interpolate(TANGENTS));
    bitangent = scaled(cross(normal, tangent), own.handedness);
  } else {
    // The directions in which u grows and v falls, as engines find them when a mesh has no tangents.
    tangent = cross(minus(times(own.toThird, allX(map.toSecond)), times(own.toSecond, allX(map.toThird))), normal);
    bitangent = cross(minus(times(own.toSecond, allY(map.toThird)), times(own.toThird, allY(map.toSecond))), normal);
    const longest = xOf(atLeast(all(dot(tangent, tangent)), all(dot(bitangent, bitangent))));
    strength *= own.draw.winding / sqrt(longest + TINY);
  }
  const aside = scaled(timesPlus(tangent, allX(bump), times(bitangent, allY(bump))), strength);
  return scaled(timesPlus(normal, allZ(bump), aside), own.facing);
}
