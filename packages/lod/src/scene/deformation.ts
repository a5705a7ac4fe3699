import type { Accessor, Primitive } from '@gltf-transform/core';
import { transformPoint } from './affine.js';
import { type Attribute, attributeOf } from './attributes.js';
import type { Part } from './parts.js';

/** How each vertex of a part can move. */
export interface Deformation {
  /** Equal for vertices that move alike and store it alike. */
  keys: Int32Array;
  /** `MOTION_SIZE` numbers for each vertex. They differ between two vertices about as far as a pose can part them. */
  motion: Float32Array;
}

export const MOTION_SIZE = 6;

export const isSkinSemantic = (semantic: string): boolean => /^(JOINTS|WEIGHTS)_/.test(semantic);

export function mix(hash: number, value: number): number {
  const mixed = Math.imul(hash ^ value, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) ^ (mixed >>> 13);
}

/** One coordinate of a fixed unit vector for each seed. Sums of such vectors keep lengths, on average. */
const direction = (seed: number, axis: number): number =>
  ((mix(mix(1, seed), axis) >>> 9) & 1 ? 1 : -1) / Math.sqrt(MOTION_SIZE);

function influencesOf(primitive: Primitive): [Attribute, Attribute][] {
  return primitive.listSemantics().flatMap((semantic): [Attribute, Attribute][] => {
    const weights = semantic.startsWith('JOINTS_') && primitive.getAttribute(semantic.replace('JOINTS', 'WEIGHTS'));
    return weights ? [[attributeOf(primitive.getAttribute(semantic) as Accessor), attributeOf(weights)]] : [];
  });
}

/** Null for a rigid part. It needs no clip, since clips often live in other files. */
export function deformationOf(part: Part): Deformation | null {
  const { primitive, vertices } = part;
  const influences = influencesOf(primitive);
  const deltas = primitive.listTargets().map((target) => target.getAttribute('POSITION'));
  if (influences.length === 0 && !deltas.some(Boolean)) return null;
  const stored = [
    ...primitive
      .listSemantics()
      .filter(isSkinSemantic)
      .sort()
      .map((name) => primitive.getAttribute(name)),
    ...deltas,
  ];
  const layout = stored.reduce((hash, accessor) => mix(hash, accessor?.getComponentType() ?? 1), 1);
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

function forEachInfluence(
  { vertices }: Part,
  influences: [Attribute, Attribute][],
  visit: (vertex: number, joint: number, weight: number) => void,
): void {
  for (const [joints, { values, size, scale }] of influences) {
    for (let vertex = 0; vertex < vertices.length; vertex++) {
      for (let at = size * vertices[vertex], end = at + size; at < end; at++) {
        if (values[at] > 0) visit(vertex, joints.values[at], values[at] * scale);
      }
    }
  }
}

function addSkin(part: Part, influences: [Attribute, Attribute][], { keys, motion }: Deformation): void {
  const { values, scale } = part.positions;
  const point = new Float64Array(3);
  // For each joint: its weight, and the weighted sums of x, y, z and the squared length.
  const moments: number[][] = [];
  forEachInfluence(part, influences, (vertex, joint, weight) => {
    const at = 3 * part.vertices[vertex];
    transformPoint(part.body.toUnit, values[at] * scale, values[at + 1] * scale, values[at + 2] * scale, point, 0);
    moments[joint] ??= [0, 0, 0, 0, 0];
    const sums = moments[joint];
    sums[0] += weight;
    for (let axis = 0; axis < 3; axis++) {
      sums[1 + axis] += weight * point[axis];
      sums[4] += weight * point[axis] ** 2;
    }
    keys[vertex] += mix(mix(2, joint), Math.round(weight * 1024));
  });
  // A joint swings its vertices about as far as they are spread.
  const levers = moments.map(
    ([weight, x, y, z, squares]) =>
      Math.sqrt(Math.max(0, squares / weight - (x * x + y * y + z * z) / weight ** 2)) / 2,
  );
  forEachInfluence(part, influences, (vertex, joint, weight) => {
    // An even ramp of weights bends into a curve, so the motion must not be linear in the weight.
    const reach = (levers[joint] * (weight + weight * weight)) / 2;
    for (let axis = 0; axis < MOTION_SIZE; axis++)
      motion[MOTION_SIZE * vertex + axis] += reach * direction(joint, axis);
  });
}

function addMorph(
  { vertices, body }: Part,
  { values, scale }: Attribute,
  target: number,
  { keys, motion }: Deformation,
): void {
  const linear = body.toUnit.map((value, index) => (index < 12 ? value : 0)) as typeof body.toUnit;
  const delta = new Float64Array(3);
  for (let vertex = 0; vertex < vertices.length; vertex++) {
    const at = 3 * vertices[vertex];
    if (!(values[at] || values[at + 1] || values[at + 2])) continue;
    transformPoint(linear, values[at] * scale, values[at + 1] * scale, values[at + 2] * scale, delta, 0);
    for (let axis = 0; axis < MOTION_SIZE; axis++) {
      const value = delta[(axis + target) % 3] || 0;
      motion[MOTION_SIZE * vertex + axis] += value * Math.sqrt(3) * direction(-1 - target, axis);
      keys[vertex] = mix(keys[vertex] + target, Math.round(value * 1e6));
    }
  }
}
