import type { Accessor, mat4, Primitive } from '@gltf-transform/core';
import { determinant, readFloats } from '@meshwright/core/internal';
import { invert } from '../scene/affine.js';
import { listCorners } from '../scene/attributes.js';
import { type Mapping, readUVs } from './mapping.js';

/** What the shading of a primitive depends on. */
export interface Patch {
  corners: Uint32Array;
  positions: Float32Array;
  /** Without them it is shaded flat. */
  normals?: Float32Array;
  /** Without them an engine derives a frame from the UVs. */
  tangents?: Float32Array;
  /** Where its normal map is read. */
  uvs?: Float32Array;
}

export function readPatch(primitive: Primitive, mapping?: Mapping): Patch {
  const [normals, tangents] = ['NORMAL', 'TANGENT'].map((name) => primitive.getAttribute(name));
  return {
    corners: listCorners(primitive),
    positions: readFloats(primitive.getAttribute('POSITION') as Accessor, 3),
    normals: normals ? readFloats(normals, 3) : undefined,
    tangents: normals && tangents ? readFloats(tangents, 4) : undefined,
    uvs: mapping && readUVs(primitive, mapping),
  };
}

/** Turns and scales a patch as a vertex shader does. The fronts of the result wind anticlockwise. */
export function placePatch({ corners, positions, normals, tangents, uvs }: Patch, matrix: Readonly<mat4>): Patch {
  const inverse = invert(matrix);
  const forNormals = inverse.map((_, at) => inverse[4 * (at % 4) + (at >> 2)]);
  return {
    corners: determinant(matrix) < 0 ? corners.map((_, at) => corners[at + 2 - 2 * (at % 3)]) : corners,
    positions: turned(positions, 3, matrix, false),
    normals: normals && turned(normals, 3, forNormals, true),
    tangents: tangents && turned(tangents, 4, matrix, true),
    uvs,
  };
}

function turned(given: Float32Array, size: number, m: readonly number[], areDirections: boolean): Float32Array {
  const values = given.slice();
  for (let at = 0; at < values.length; at += size) {
    for (let axis = 0; axis < 3; axis++)
      values[at + axis] = m[axis] * given[at] + m[4 + axis] * given[at + 1] + m[8 + axis] * given[at + 2];
    if (areDirections) normalize(values, at);
  }
  return values;
}

type Floats = Float32Array | Float64Array;

/** Gives the length that it had. */
export function normalize(values: Floats, at: number): number {
  const length = Math.sqrt(dot(values, at, values, at));
  if (length > 0) for (let axis = at; axis < at + 3; axis++) values[axis] /= length;
  return length;
}

export const dot = (a: Floats, i: number, b: Floats, j: number): number =>
  a[i] * b[j] + a[i + 1] * b[j + 1] + a[i + 2] * b[j + 2];

/** `out` must not overlap the two. */
export function cross(a: Floats, i: number, b: Floats, j: number, out: Floats, at: number): void {
  out[at] = a[i + 1] * b[j + 2] - a[i + 2] * b[j + 1];
  out[at + 1] = a[i + 2] * b[j] - a[i] * b[j + 2];
  out[at + 2] = a[i] * b[j + 1] - a[i + 1] * b[j];
}

/** Writes a triangle's two sides from its first corner, and then its unit normal. Gives its area. */
export function measureFace({ corners, positions }: Patch, triangle: number, face: Float64Array): number {
  for (let axis = 0; axis < 3; axis++) {
    const first = positions[3 * corners[3 * triangle] + axis];
    face[axis] = positions[3 * corners[3 * triangle + 1] + axis] - first;
    face[3 + axis] = positions[3 * corners[3 * triangle + 2] + axis] - first;
  }
  cross(face, 0, face, 3, face, 6);
  return normalize(face, 6) / 2;
}

export function areasOf(patch: Patch): Float64Array {
  const face = new Float64Array(9);
  return new Float64Array(patch.corners.length / 3).map((_, triangle) => measureFace(patch, triangle, face));
}

/** Negative where the map is mirrored, or in glTF's UVs, which run down, where it is not. */
export function signedUVArea(corners: Uint32Array, uvs: Float32Array, triangle: number): number {
  const [a, b, c] = [2 * corners[3 * triangle], 2 * corners[3 * triangle + 1], 2 * corners[3 * triangle + 2]];
  return ((uvs[b] - uvs[a]) * (uvs[c + 1] - uvs[a + 1]) - (uvs[c] - uvs[a]) * (uvs[b + 1] - uvs[a + 1])) / 2;
}

export function pick(values: Float32Array, size: number, sources: Uint32Array): Float32Array {
  return new Float32Array(size * sources.length).map((_, at) => values[size * sources[(at / size) | 0] + (at % size)]);
}
