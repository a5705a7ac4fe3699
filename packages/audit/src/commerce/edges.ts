import { TripleTable } from '@meshwright/core/internal';
import { type Part, worldPositions } from './scene.js';
import { weld } from './weld.js';

/** The cosine up to which an angle is a right one, since rounded positions tilt faces a little. */
const RIGHT_ANGLE = 1e-4;

/** Counts a primitive's edges that are hard, and those with more than two faces. An open border is neither. */
export function countEdgeFaults(part: Part): { hard: number; nonManifold: number } {
  const { corners } = part;
  const [positions = new Float64Array()] = worldPositions(part);
  const places = weld(positions, 3);
  const edges = new TripleTable(corners.length);
  const faceCounts = new Uint32Array(corners.length);
  const firstFaces = new Uint32Array(corners.length);
  const isHard = new Uint8Array(corners.length);
  const normals = new Float64Array(corners.length);
  for (let face = 0; face < corners.length; face += 3) {
    const [a, b, c] = [places[corners[face]], places[corners[face + 1]], places[corners[face + 2]]];
    if (a === b || b === c || c === a) continue;
    const doubleArea = crossOf(positions, corners, face, normals, face);
    for (let axis = 0; axis < 3; axis++) normals[face + axis] /= doubleArea;
    for (let side = 0; side < 3; side++) {
      const from = places[corners[face + side]];
      const to = places[corners[face + ((side + 1) % 3)]];
      const edge = edges.idOf(Math.min(from, to), Math.max(from, to), 0);
      if (faceCounts[edge]++ === 0) firstFaces[edge] = face;
      const other = firstFaces[edge];
      const cosine =
        normals[face] * normals[other] +
        normals[face + 1] * normals[other + 1] +
        normals[face + 2] * normals[other + 2];
      isHard[edge] = Number(cosine <= RIGHT_ANGLE);
    }
  }
  let [hard, nonManifold] = [0, 0];
  for (let edge = 0; edge < edges.count; edge++) {
    if (faceCounts[edge] > 2) nonManifold++;
    else hard += isHard[edge];
  }
  return { hard, nonManifold };
}

/** Writes the cross product of a triangle's sides to `out`, and returns its length: twice the area. */
export function crossOf(p: Float64Array, corners: Uint32Array, face: number, out: Float64Array, to: number): number {
  const a = 3 * corners[face];
  const b = 3 * corners[face + 1];
  const c = 3 * corners[face + 2];
  for (let axis = 0; axis < 3; axis++) {
    const u = (axis + 1) % 3;
    const v = (axis + 2) % 3;
    out[to + axis] = (p[b + u] - p[a + u]) * (p[c + v] - p[a + v]) - (p[b + v] - p[a + v]) * (p[c + u] - p[a + u]);
  }
  return Math.sqrt(out[to] ** 2 + out[to + 1] ** 2 + out[to + 2] ** 2);
}
