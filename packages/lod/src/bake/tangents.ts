import { TripleTable } from '@meshwright/core/internal';
import { cross, dot, measureFace, normalize, type Patch, pick, signedUVArea } from './patch.js';
import type { Piece } from './pieces.js';
import type { Layout } from './unwrap.js';

/** A simplified patch as it will be stored. */
export interface Framed extends Layout, Patch {
  uvs: Float32Array;
  normals: Float32Array;
}

/** A face whose normal has less than this in common with a corner's gets a corner of its own. */
const CREASE = 0.5;

/** Gives a laid-out patch the normals and tangents that a map needs. Vertices split where the UVs are mirrored. */
export function addFrames(patch: Patch, layout: Layout, mode: Piece['tangents']): Framed {
  const normalOfCorner = patch.normals ? undefined : smoothNormals(patch);
  const table = new TripleTable(layout.corners.length);
  const corners = layout.corners.map((vertex, corner) => {
    const isMirrored = mode === 'new' && signedUVArea(layout.corners, layout.uvs, (corner / 3) | 0) > 0;
    return table.idOf(vertex, isMirrored ? 1 : 0, normalOfCorner?.ids[corner] ?? 0);
  });
  const column = (at: number): Uint32Array => new Uint32Array(table.count).map((_, id) => table.keys[3 * id + at]);
  const sources = column(0).map((vertex) => layout.sources[vertex]);
  const framed: Framed = {
    corners,
    sources,
    uvs: pick(layout.uvs, 2, column(0)),
    positions: pick(patch.positions, 3, sources),
    normals: normalOfCorner
      ? pick(normalOfCorner.values, 3, column(2))
      : pick(patch.normals as Float32Array, 3, sources),
  };
  if (mode === 'given') framed.tangents = pick(patch.tangents as Float32Array, 4, sources);
  if (mode === 'new') framed.tangents = tangentsAlongU(framed, column(1));
  return framed;
}

/** For each corner, the number of its normal: that of its place, or at a crease, that of its face. */
function smoothNormals(patch: Patch): { ids: Uint32Array; values: Float32Array } {
  const { corners, positions } = patch;
  const bits = new Int32Array(positions.buffer, positions.byteOffset, positions.length);
  const places = new TripleTable(corners.length);
  const placeOf = corners.map((vertex) => places.idOf(bits[3 * vertex], bits[3 * vertex + 1], bits[3 * vertex + 2]));
  const values = new Float32Array(3 * places.count + corners.length);
  const ownOf = (corner: number): number => places.count + Math.floor(corner / 3);
  const face = new Float64Array(9);
  for (let corner = 0; corner < corners.length; corner++) {
    const area = measureFace(patch, Math.floor(corner / 3), face);
    values.set(area > 0 ? face.subarray(6) : [0, 1, 0], 3 * ownOf(corner));
    for (let axis = 0; axis < 3; axis++) values[3 * placeOf[corner] + axis] += area * face[6 + axis];
  }
  for (let place = 0; place < places.count; place++) normalize(values, 3 * place);
  const ids = placeOf.map((place, corner) =>
    dot(values, 3 * place, values, 3 * ownOf(corner)) > CREASE ? place : ownOf(corner),
  );
  return { ids, values };
}

function tangentsAlongU(patch: Framed, isMirrored: Uint32Array): Float32Array {
  const { corners, uvs, normals } = patch;
  const tangents = new Float32Array(4 * isMirrored.length);
  const [face, along] = [new Float64Array(9), new Float64Array(3)];
  for (let triangle = 0; triangle < corners.length / 3; triangle++) {
    const weight = Math.sqrt(measureFace(patch, triangle, face)) * Math.sign(signedUVArea(corners, uvs, triangle));
    const [a, b, c] = corners.subarray(3 * triangle, 3 * triangle + 3);
    for (let axis = 0; axis < 3; axis++)
      along[axis] = face[axis] * (uvs[2 * c + 1] - uvs[2 * a + 1]) - face[3 + axis] * (uvs[2 * b + 1] - uvs[2 * a + 1]);
    normalize(along, 0);
    for (const vertex of [a, b, c])
      for (let axis = 0; axis < 3; axis++) tangents[4 * vertex + axis] += weight * along[axis];
  }
  for (let vertex = 0; vertex < isMirrored.length; vertex++) {
    const at = 4 * vertex;
    normalize(tangents, at);
    cross(normals, 3 * vertex, tangents, at, along, 0);
    // Where the UVs give no direction, any across the normal will do.
    if (!(normalize(along, 0) > 1e-3)) along.set(Math.abs(normals[3 * vertex]) < 0.5 ? [1, 0, 0] : [0, 1, 0]);
    cross(along, 0, normals, 3 * vertex, tangents, at);
    if (!(normalize(tangents, at) > 0)) tangents.set([1, 0, 0], at);
    tangents[at + 3] = isMirrored[vertex] ? -1 : 1;
  }
  return tangents;
}
