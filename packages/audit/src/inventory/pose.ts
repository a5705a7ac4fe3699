import type { GLTF, mat4 } from '@gltf-transform/core';
import { compose, type Draw, IDENTITY, instanceAttributes, multiply } from '@meshwright/core/internal';
import type { Matrix } from './hierarchy.js';
import type { Inventory } from './inventory.js';
import type { Values } from './values.js';

const weightsOf = ({ nodes, meshes }: Inventory, { node, mesh }: Draw): number[] => {
  const weights = nodes[node].weights ?? meshes[mesh].weights;
  return Array.isArray(weights) ? weights : [];
};

export const isSkinned = ({ nodes }: Inventory, { node, primitive: { attributes } }: Draw): boolean =>
  nodes[node].skin !== undefined && attributes.JOINTS_0 !== undefined && attributes.WEIGHTS_0 !== undefined;

/** Whether its vertices at rest lie elsewhere than they are stored. */
export const isDeformed = (inventory: Inventory, draw: Draw): boolean =>
  isSkinned(inventory, draw) || weightsOf(inventory, draw).some((weight) => weight !== 0);

/** Positions with the default morph weights and the skin applied. Each matrix of `copiesOf` takes them to the world. */
export function restPositions(inventory: Inventory, values: Values, draw: Draw): Float32Array {
  const { attributes, targets = [] } = draw.primitive;
  const stored = values.floats(attributes.POSITION);
  if (!isDeformed(inventory, draw)) return stored;
  const positions = stored.slice();
  weightsOf(inventory, draw).forEach((weight, target) => {
    const accessor = targets[target]?.POSITION;
    const deltas = weight && accessor !== undefined ? values.floats(accessor) : [];
    for (let at = 0; at < deltas.length; at++) positions[at] += weight * deltas[at];
  });
  return isSkinned(inventory, draw) ? skin(inventory, values, draw, positions) : positions;
}

function skin(
  { json, nodes, hierarchy }: Inventory,
  values: Values,
  draw: Draw,
  positions: Float32Array,
): Float32Array {
  const { joints, inverseBindMatrices } = (json.skins as GLTF.ISkin[])[nodes[draw.node].skin as number];
  const inverses = inverseBindMatrices === undefined ? undefined : values.floats(inverseBindMatrices);
  const matrices = joints.map((joint, at) =>
    multiply(hierarchy.worlds[joint], inverses ? ([...inverses.subarray(16 * at, 16 * at + 16)] as mat4) : IDENTITY),
  );
  const { attributes } = draw.primitive;
  const [posed, totals] = [new Float32Array(positions.length), new Float32Array(positions.length / 3)];
  for (let set = 0; `JOINTS_${set}` in attributes && `WEIGHTS_${set}` in attributes; set++) {
    const [ids, weights] = [values.raw(attributes[`JOINTS_${set}`]), values.floats(attributes[`WEIGHTS_${set}`])];
    for (let at = 0; at < ids.length; at++) {
      const m = matrices[ids[at]];
      if (!m || weights[at] === 0) continue;
      const from = 3 * (at >> 2);
      totals[at >> 2] += weights[at];
      for (let axis = 0; axis < 3; axis++) {
        posed[from + axis] +=
          weights[at] *
          (m[axis] * positions[from] +
            m[4 + axis] * positions[from + 1] +
            m[8 + axis] * positions[from + 2] +
            m[12 + axis]);
      }
    }
  }
  // Engines normalise the weights.
  for (let at = 0; at < posed.length; at++) posed[at] /= totals[Math.floor(at / 3)];
  return posed;
}

/** The matrix of every `step`th copy that a draw makes. A skinned node's own transform has no effect. */
export function* copiesOf(inventory: Inventory, values: Values, draw: Draw, step = 1): Generator<Matrix> {
  const world = isSkinned(inventory, draw) ? IDENTITY : inventory.hierarchy.worlds[draw.node];
  if (draw.instanceAccessors.length === 0) return yield world;
  const attributes = instanceAttributes(inventory.nodes[draw.node]);
  const read = (name: string, size: number, copy: number): number[] | undefined =>
    name in attributes ? [...values.floats(attributes[name]).subarray(size * copy, size * copy + size)] : undefined;
  for (let copy = 0; copy < draw.instances; copy += step)
    yield multiply(world, compose(read('TRANSLATION', 3, copy), read('ROTATION', 4, copy), read('SCALE', 3, copy)));
}
