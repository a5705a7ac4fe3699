import type { mat4 } from '@gltf-transform/core';
import type { Geometry, Vertices } from './geometry.js';

export function morph(geometry: Geometry, weights: readonly number[]): Vertices {
  const blend = (name: keyof Vertices): Float32Array | undefined => {
    let values = geometry[name];
    geometry.targets.forEach(({ [name]: deltas }, target) => {
      const weight = weights[target];
      if (!values || !deltas || !weight) return;
      if (values === geometry[name]) values = values.slice();
      for (let at = 0; at < values.length; at++) values[at] += weight * deltas[at];
    });
    return values;
  };
  return {
    positions: blend('positions') as Float32Array,
    normals: blend('normals'),
    tangents: blend('tangents'),
    colors: blend('colors'),
  };
}

/** The results are relative to `origin`, so that a figure far out in its world keeps its precision. */
export function skin(
  vertices: Vertices,
  influences: Geometry['influences'],
  jointMatrices: readonly mat4[],
  origin: readonly number[],
): Vertices {
  const palette = new Float64Array(12 * jointMatrices.length);
  jointMatrices.forEach((matrix, joint) => {
    for (let at = 0; at < 12; at++)
      palette[12 * joint + at] = matrix[at + Math.floor(at / 3)] - (at < 9 ? 0 : origin[at - 9]);
  });
  const positions = vertices.positions.slice();
  const normals = vertices.normals?.slice();
  const tangents = vertices.tangents?.slice();
  const blended = new Float64Array(12);
  for (let vertex = 0; vertex < positions.length / 3; vertex++) {
    blendJoints(blended, palette, influences, vertex);
    turn(positions, 3 * vertex, blended, 1);
    if (normals) turn(normals, 3 * vertex, blended, 0);
    if (tangents) turn(tangents, 4 * vertex, blended, 0);
  }
  return { positions, normals, tangents, colors: vertices.colors };
}

/** Engines scale the weights to a sum of 1, and give a vertex without any to its first joint. */
function blendJoints(
  blended: Float64Array,
  palette: Float64Array,
  influences: Geometry['influences'],
  vertex: number,
): void {
  let total = 0;
  for (let i = 0; i < 12; i++) blended[i] = 0;
  for (let set = 0; set < influences.length; set++) {
    const { joints, weights } = influences[set];
    for (let at = 4 * vertex; at < 4 * vertex + 4; at++) {
      const weight = weights[at];
      const from = 12 * (joints[at] | 0);
      if (weight === 0 || from >= palette.length) continue;
      total += weight;
      for (let i = 0; i < 12; i++) blended[i] += weight * palette[from + i];
    }
  }
  const first = 12 * (influences[0].joints[4 * vertex] | 0);
  const scale = 1 / total;
  for (let i = 0; i < 12; i++) blended[i] = total === 0 ? palette[first + i] : blended[i] * scale;
}

function turn(values: Float32Array, at: number, m: Float64Array, isPoint: number): void {
  const x = values[at];
  const y = values[at + 1];
  const z = values[at + 2];
  for (let axis = 0; axis < 3; axis++)
    values[at + axis] = m[axis] * x + m[3 + axis] * y + m[6 + axis] * z + isPoint * m[9 + axis];
}
