import type { mat4, vec3 } from '@gltf-transform/core';
import { determinant, sum } from '@meshwright/core/internal';
import { cross, lengthOf, minus, scaled, vectorAt } from '@meshwright/render/internal';
import { TRIANGLES } from '../content/corners.js';
import type { Geometry } from '../content/geometry.js';
import { axesOf, type Matrix, perpendicularTo, unit } from '../vectors.js';
import type { Piece } from './pieces.js';

function transformAll(values: Float64Array, size: number, m: Matrix, weight: 0 | 1): Float64Array {
  for (let at = 0; at < values.length; at += size) {
    const x = values[at];
    const y = values[at + 1];
    const z = values[at + 2];
    values[at] = m[0] * x + m[4] * y + m[8] * z + m[12] * weight;
    values[at + 1] = m[1] * x + m[5] * y + m[9] * z + m[13] * weight;
    values[at + 2] = m[2] * x + m[6] * y + m[10] * z + m[14] * weight;
  }
  return values;
}

/** Gives each vector unit length. One without a direction gets the fallback's. */
function normalizeAll(values: Float64Array, size: number, fallback: (vertex: number) => vec3): Float64Array {
  for (let at = 0; at < values.length; at += size) {
    const reach = Math.sqrt(values[at] ** 2 + values[at + 1] ** 2 + values[at + 2] ** 2);
    if (reach > 0 && reach < Infinity) for (let axis = 0; axis < 3; axis++) values[at + axis] /= reach;
    else values.set(fallback(at / size), at);
  }
  return values;
}

export const bakePositions = ({ geometry, matrix }: Piece): Float64Array =>
  transformAll(geometry.values('POSITION'), 3, matrix, 1);

export function bakeNormals({ geometry, matrix }: Piece): Float64Array {
  let faces: Float64Array | undefined;
  const normals = normalizeAll(geometry.values('NORMAL'), 3, (vertex) => {
    faces ??= faceNormals(geometry);
    return vectorAt(faces, 3 * vertex);
  });
  // The inverse transpose, but for a positive factor.
  const [[x, y, z], sign] = [axesOf(matrix), Math.sign(determinant(matrix))];
  const turn = [cross(y, z), cross(z, x), cross(x, y), [0, 0, 0] as vec3].flatMap((axis) => [...scaled(axis, sign), 0]);
  return normalizeAll(transformAll(normals, 3, turn as mat4, 0), 3, () => [0, 0, 1]);
}

/** For each vertex, the normal of one of its triangles. */
function faceNormals(geometry: Geometry): Float64Array {
  const [positions, { corners }] = [geometry.values('POSITION'), geometry.surface];
  const normals = new Float64Array(positions.length);
  for (let at = 0; geometry.mode === TRIANGLES && at < corners.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => vectorAt(positions, 3 * corners[at + corner]));
    const normal = cross(minus(b, a), minus(c, a));
    for (let corner = 0; corner < 3 && lengthOf(normal) > 0; corner++)
      normals.set(unit(normal), 3 * corners[at + corner]);
  }
  return normals;
}

/** A piece without tangents gets valid ones that nothing reads: it is never joined with others under a normal map. */
export function bakeTangents(piece: Piece): Float64Array {
  const { geometry, matrix } = piece;
  const given = geometry.layout.has('TANGENT');
  const tangents = given ? geometry.values('TANGENT') : new Float64Array(4 * geometry.surface.vertices.length);
  const sign = Math.sign(determinant(matrix));
  for (let at = 3; at < tangents.length; at += 4) tangents[at] = tangents[at] < 0 ? -sign : sign;
  let normals: Float64Array | undefined;
  return normalizeAll(transformAll(tangents, 4, matrix, 0), 4, (vertex) => {
    if (!geometry.layout.has('NORMAL')) return [1, 0, 0];
    normals ??= bakeNormals(piece);
    return perpendicularTo(vectorAt(normals, 3 * vertex));
  });
}

export function bakeIndices(
  pieces: readonly Piece[],
  vertexCount: number,
): Uint16Array<ArrayBuffer> | Uint32Array<ArrayBuffer> {
  const count = sum(pieces, ({ geometry }) => geometry.surface.corners.length);
  // The largest value of an index type restarts a strip, so it can be no vertex's number.
  const indices = vertexCount > 0xffff ? new Uint32Array(count) : new Uint16Array(count);
  let [start, base] = [0, 0];
  for (const { geometry, matrix } of pieces) {
    const { corners, vertices } = geometry.surface;
    for (let at = 0; at < corners.length; at++) indices[start + at] = base + corners[at];
    if (geometry.mode === TRIANGLES && determinant(matrix) < 0) {
      for (let at = 0; at < corners.length; at += 3) {
        indices[start + at + 1] = base + corners[at + 2];
        indices[start + at + 2] = base + corners[at + 1];
      }
    }
    start += corners.length;
    base += vertices.length;
  }
  return indices;
}
