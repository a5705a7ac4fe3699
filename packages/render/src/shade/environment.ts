import type { vec3 } from '@gltf-transform/core';
import { dot, lengthOf, unit } from '../vector.js';

// A white room with a bulb and six lamps, laid out to give the light of three.js's RoomEnvironment.
const STRENGTH = 0.35;
const ROOM = { min: [-16.6, -4.4, -13.6], max: [15.1, 23.9, 15] };
const BULB = { place: [0.4, 12.7, 0.3], power: 900 / Math.PI, range: 28 };
const MEAN_WALL = 0.47;

const lamp = (place: vec3, wallAxis: number, area: number, radiance: number) => {
  const direction = unit(place);
  return { direction, radiance, solidAngle: (area * Math.abs(direction[wallAxis])) / dot(place, place) };
};

const LAMPS = [
  lamp([-16.1, 10.9, 8.2], 0, 6.65, 50),
  lamp([-16.1, 14.5, -8.2], 0, 6.67, 50),
  lamp([14.9, 8.7, -1.8], 0, 27, 17),
  lamp([-0.5, 5.4, 14.5], 2, 23.8, 43),
  lamp([3.2, 8, -12.5], 2, 5, 20),
  lamp([0, 16.5, 0], 1, 1, 100),
];

/** From a mirror to a matt surface: the map's side, the lamps' blur, and how far the walls even out. */
const LEVELS = [
  { side: 96, blur: 0.0012, evenness: 0.1 },
  { side: 64, blur: 0.0023, evenness: 0.1 },
  { side: 48, blur: 0.0124, evenness: 0.3 },
  { side: 24, blur: 0.058, evenness: 0.5 },
  { side: 24, blur: 0.177, evenness: 0.6 },
  { side: 24, blur: Infinity, evenness: 0.9 },
];

export const MATT = LEVELS.length - 1;
const SIDES = Int32Array.from(LEVELS, ({ side }) => side);
const maps = LEVELS.map((): Float32Array | null => null);

function wallLight(direction: vec3): number {
  let [reach, wallAxis] = [Infinity, 0];
  for (let axis = 0; axis < 3; axis++) {
    const own = Math.abs((direction[axis] > 0 ? ROOM.max : ROOM.min)[axis] / direction[axis]);
    if (own >= reach) continue;
    reach = own;
    wallAxis = axis;
  }
  const fromBulb = direction.map((own, axis) => own * reach - BULB.place[axis]) as vec3;
  const distance = lengthOf(fromBulb);
  const share = (distance * distance) / (BULB.range * BULB.range);
  const fading = Math.max(0, 1 - share * share);
  return (BULB.power * Math.abs(fromBulb[wallAxis]) * fading * fading) / (distance * distance * distance);
}

/** An octahedral map, with +Y at its centre and nodes on its border, so that it has no seam. */
function buildMap(level: number): Float32Array {
  const { side, blur, evenness } = LEVELS[level];
  const widths = LAMPS.map(({ solidAngle }) => solidAngle / (4 * Math.PI) + blur);
  const peaks = widths.map((width) => 1 / (2 * Math.PI * width * (1 - Math.exp(-2 / width))));
  const map = new Float32Array((side + 2) ** 2);
  for (let at = 0; at < map.length; at++) {
    const u = (2 * (at % (side + 2))) / side - 1;
    const v = (2 * Math.floor(at / (side + 2))) / side - 1;
    const y = 1 - Math.abs(u) - Math.abs(v);
    const direction = unit(
      y >= 0 ? [u, y, v] : [Math.sign(u) * (1 - Math.abs(v)), y, Math.sign(v) * (1 - Math.abs(u))],
    );
    let light = wallLight(direction) * (1 - evenness) + MEAN_WALL * evenness;
    for (let i = 0; i < LAMPS.length; i++) {
      const cosine = dot(direction, LAMPS[i].direction);
      const spread = level === MATT ? Math.max(0, cosine) / Math.PI : peaks[i] * Math.exp((cosine - 1) / widths[i]);
      light += LAMPS[i].radiance * LAMPS[i].solidAngle * spread;
    }
    map[at] = STRENGTH * light;
  }
  maps[level] = map;
  return map;
}

/** For `lookAround`: a direction in the world, of any length, and a level from 0 to `MATT`. The light replaces that. */
export const probe = new Float64Array(4);

export function lookAround(): void {
  const scale = 1 / (Math.abs(probe[0]) + Math.abs(probe[1]) + Math.abs(probe[2]));
  if (!(scale < Infinity && scale > 0)) {
    probe[3] = 0;
    return;
  }
  const x = probe[0] * scale;
  const z = probe[2] * scale;
  const fold = probe[1] < 0 ? -probe[1] * scale : 0;
  const u = 0.5 + 0.5 * (x < 0 ? x - fold : x + fold);
  const v = 0.5 + 0.5 * (z < 0 ? z - fold : z + fold);
  let level = probe[3] | 0;
  let weight = 1 - (probe[3] - level);
  let light = 0;
  for (let left = weight < 1 ? 2 : 1; left > 0; left--, level++, weight = 1 - weight) {
    const map = maps[level] ?? buildMap(level);
    const side = SIDES[level];
    const column = (u * side) | 0;
    const row = (v * side) | 0;
    const right = u * side - column;
    const at = row * (side + 2) + column;
    const upper = map[at] + (map[at + 1] - map[at]) * right;
    const lower = map[at + side + 2] + (map[at + side + 3] - map[at + side + 2]) * right;
    light += weight * (upper + (lower - upper) * (v * side - row));
  }
  probe[3] = light;
}
