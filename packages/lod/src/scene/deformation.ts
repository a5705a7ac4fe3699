import type { Accessor, mat4, Primitive } from '@gltf-transform/core';
import { mix } from '../hash.js';
import { transformPoint } from './affine.js';
import { type Attribute, attributeOf } from './attributes.js';
import type { Part } from './parts.js';

/** How each vertex of a part can move. */
export interface Deformation {
  /** Equal for vertices that move alike and store it alike. */
  keys: Int32Array;
  /** For each vertex, its displacement in each of two poses, in unit space. */
  motion: Float32Array;
}

export const MOTION_SIZE = 6;

/** A `JOINTS_n` attribute with its `WEIGHTS_n`. */
export interface Influences {
  set: string;
  joints: Attribute;
  weights: Attribute;
}

export const isSkinSemantic = (semantic: string): boolean => /^(JOINTS|WEIGHTS)_/.test(semantic);

export function influencesOf(primitive: Primitive): Influences[] {
  return primitive.listSemantics().flatMap((semantic) => {
    const set = semantic.slice('JOINTS_'.length);
    const weights = semantic.startsWith('JOINTS_') && primitive.getAttribute(`WEIGHTS_${set}`);
    return weights
      ? { set, joints: attributeOf(primitive.getAttribute(semantic) as Accessor), weights: attributeOf(weights) }
      : [];
  });
}

export function forEachInfluence(
  sets: readonly Influences[],
  vertex: number,
  visit: (joint: number, weight: number) => void,
): void {
  for (const { joints, weights } of sets) {
    for (let at = weights.size * vertex, end = at + weights.size; at < end; at++) {
      if (weights.values[at] > 0) visit(joints.values[at], weights.values[at] * weights.scale);
    }
  }
}

/** Null for a rigid part. */
export function deformationOf(part: Part): Deformation | null {
  const { primitive, vertices } = part;
  const influences = influencesOf(primitive);
  const deltas = primitive.listTargets().map((target) => target.getAttribute('POSITION'));
  if (influences.length === 0 && !deltas.some(Boolean)) return null;
  const layout = deltas.reduce((hash, accessor) => mix(hash, accessor ? 1 : 2), influences.length + 1);
  const deformation = {
    keys: new Int32Array(vertices.length).fill(layout),
    motion: new Float32Array(MOTION_SIZE * vertices.length),
  };
  if (influences.length > 0) addSkin(part, influences, deformation);
  deltas.forEach((accessor, target) => {
    if (accessor) addMorph(part, attributeOf(accessor), target, deformation);
  });
  return deformation;
}

function addSkin({ vertices, positions, body }: Part, influences: Influences[], { keys, motion }: Deformation): void {
  const [rest, posed, sum] = [new Float64Array(3), new Float64Array(3), new Float64Array(MOTION_SIZE)];
  for (let vertex = 0; vertex < vertices.length; vertex++) {
    const at = 3 * vertices[vertex];
    const [x, y, z] = [
      positions.values[at] * positions.scale,
      positions.values[at + 1] * positions.scale,
      positions.values[at + 2] * positions.scale,
    ];
    transformPoint(body.toUnit, x, y, z, rest, 0);
    let total = 0;
    sum.fill(0);
    forEachInfluence(influences, vertices[vertex], (joint, weight) => {
      keys[vertex] += mix(mix(2, joint), Math.round(weight * 1024));
      total += weight;
      for (let pose = 0; pose < body.jointsInPoses.length; pose++) {
        transformPoint(body.jointsInPoses[pose][joint] ?? body.toUnit, x, y, z, posed, 0);
        for (let axis = 0; axis < 3; axis++) sum[3 * pose + axis] += weight * (posed[axis] - rest[axis]);
      }
    });
    for (let axis = 0; axis < MOTION_SIZE; axis++) motion[MOTION_SIZE * vertex + axis] = sum[axis] / total || 0;
  }
}

/** All targets add to both poses, each with its axes shuffled and flipped, so that opposite ones do not cancel. */
function addMorph(
  { vertices, body }: Part,
  { values, scale }: Attribute,
  target: number,
  { keys, motion }: Deformation,
): void {
  const linear = body.toUnit.map((value, index) => (index < 12 ? value : 0)) as mat4;
  const signs = mix(1, target) >>> 9;
  const delta = new Float64Array(3);
  for (let vertex = 0; vertex < vertices.length; vertex++) {
    const at = 3 * vertices[vertex];
    if (!(values[at] || values[at + 1] || values[at + 2])) continue;
    transformPoint(linear, values[at] * scale, values[at + 1] * scale, values[at + 2] * scale, delta, 0);
    for (let axis = 0; axis < MOTION_SIZE; axis++) {
      const value = delta[(axis + target) % 3] || 0;
      motion[MOTION_SIZE * vertex + axis] += (signs >> axis) & 1 ? value : -value;
      keys[vertex] = mix(keys[vertex] + target, Math.round(value * 1e6));
    }
  }
}
