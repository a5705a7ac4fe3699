import type { mat4, vec3 } from '@gltf-transform/core';
import { IDENTITY } from '@meshwright/core/internal';
import { cross, lengthOf, minus, scaled, transformed, vectorAt } from '@meshwright/render/internal';
import { partition } from '../lists.js';
import { type Matrix, transformVector, unit } from '../vectors.js';
import type { Geometry } from './geometry.js';

/** How far a copy's vertex may lie from its place, as a share of the mesh's size: always, and far from the origin. */
const [TOLERANCE, FAR_TOLERANCE] = [2e-5, 1e-3];
const FLOAT_NOISE = 2 ** -21;
const DIRECTION_TOLERANCE = 0.01;
/** Keeps the search linear among many meshes that look alike and are not. */
const MAX_TRIES = 16;
const PROBES = 8;

/** Sets `copyOf` on geometry that is another's, turned, moved and evenly scaled, with its vertices in the same order. */
export function findBakedCopies(geometries: Iterable<Geometry>): void {
  const candidates = [...geometries].filter(({ isMerged, layout }) => !isMerged && !layout.has('JOINTS_0'));
  const countsOf = ({ mode, surface }: Geometry): string =>
    `${mode} ${surface.vertices.length} ${surface.corners.length}`;
  for (const sameLayout of partition(candidates, ({ layout }) => layout)) {
    for (const sameCounts of partition(sameLayout, countsOf).filter((list) => list.length > 1)) {
      for (const alike of partition(sameCounts, proportionsOf)) matchAmong(alike);
    }
  }
}

function matchAmong(alike: readonly Geometry[]): void {
  const originals: Original[] = [];
  for (const geometry of alike.length > 1 ? alike : []) {
    const positions = geometry.values('POSITION');
    for (const original of originals) {
      const fit = fitOnto(original, geometry, positions);
      if (!fit) continue;
      geometry.copyOf = { original: original.geometry, fit };
      break;
    }
    const landmarks = geometry.copyOf ? null : findLandmarks(geometry, positions);
    if (landmarks && originals.unshift({ geometry, positions, landmarks }) > MAX_TRIES) originals.pop();
  }
}

/** Some vertices' distances from the centroid, coarsely, in a unit that grows with the mesh. */
function proportionsOf(geometry: Geometry): string {
  const [positions, { centroid, vertices }] = [geometry.values('POSITION'), geometry.surface];
  const distances = Array.from({ length: PROBES }, (_, probe) =>
    lengthOf(minus(vectorAt(positions, 3 * Math.floor((probe * vertices.length) / PROBES)), centroid)),
  );
  const farthest = Math.max(...distances);
  // An odd factor keeps the ratios of regular shapes away from the rounding points.
  return distances.map((distance) => Math.round((13.17 * distance) / farthest)).join();
}

interface Original {
  geometry: Geometry;
  positions: Float64Array;
  /** Where two vertices lie in `positions` that span a plane with the centroid. */
  landmarks: [number, number];
}

function findLandmarks({ surface: { centroid, extent } }: Geometry, positions: Float64Array): [number, number] | null {
  const best = (score: (arm: vec3) => number): [at: number, score: number] => {
    let found: [number, number] = [0, 0];
    for (let at = 0; at < positions.length; at += 3) {
      const own = score(minus(vectorAt(positions, at), centroid));
      if (own > found[1]) found = [at, own];
    }
    return found;
  };
  const [first] = best(lengthOf);
  const axis = unit(minus(vectorAt(positions, first), centroid));
  const [second, reach] = best((arm) => lengthOf(cross(axis, arm)));
  return reach > 1e-4 * extent ? [first, second] : null;
}

/** Three perpendicular axes, each as long as the first landmark's arm. */
function axesAt({ surface }: Geometry, positions: Float64Array, landmarks: [number, number]): vec3[] {
  const [first, second] = landmarks.map((at) => minus(vectorAt(positions, at), surface.centroid));
  const normal = unit(cross(first, second));
  return [first, cross(normal, first), scaled(normal, lengthOf(first))];
}

function fitOnto(
  { geometry: original, positions, landmarks }: Original,
  copy: Geometry,
  moved: Float64Array,
): Matrix | null {
  const [from, to] = [axesAt(original, positions, landmarks), axesAt(copy, moved, landmarks)];
  const fit = [...IDENTITY] as mat4;
  for (let column = 0; column < 3; column++) {
    for (let row = 0; row < 3; row++) {
      const product = to[0][row] * from[0][column] + to[1][row] * from[1][column] + to[2][row] * from[2][column];
      fit[4 * column + row] = product / lengthOf(from[0]) ** 2;
    }
  }
  const { centroid, extent, corners } = copy.surface;
  [fit[12], fit[13], fit[14]] = minus(centroid, transformVector(fit, original.surface.centroid));

  const scale = lengthOf(to[0]) / lengthOf(from[0]);
  const noise = FLOAT_NOISE * (lengthOf(centroid) + scale * lengthOf(original.surface.centroid));
  const tolerance = Math.min(FAR_TOLERANCE * extent, TOLERANCE * extent + noise);
  if (!agree(positions, moved, 3, tolerance, (point) => transformed(fit, point))) return null;
  if (corners.some((corner, at) => corner !== original.surface.corners[at])) return null;
  const turn = (direction: vec3): vec3 => scaled(transformVector(fit, direction), 1 / scale);
  for (const [semantic, { size }] of copy.layout) {
    if (semantic === 'POSITION') continue;
    const [given, own] = [original.values(semantic), copy.values(semantic)];
    const turns = semantic === 'NORMAL' || semantic === 'TANGENT';
    if (turns && !agree(given, own, size, DIRECTION_TOLERANCE, turn)) return null;
    if (own.some((value, at) => (!turns || at % size === 3) && value !== given[at])) return null;
  }
  return fit;
}

function agree(
  from: Float64Array,
  to: Float64Array,
  size: number,
  tolerance: number,
  move: (given: vec3) => vec3,
): boolean {
  for (let at = 0; at < from.length; at += size) {
    if (!(lengthOf(minus(move(vectorAt(from, at)), vectorAt(to, at))) <= tolerance)) return false;
  }
  return true;
}
