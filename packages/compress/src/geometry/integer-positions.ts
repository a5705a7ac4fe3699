import type { Accessor, Mesh, mat4, Node, Skin, vec3 } from '@gltf-transform/core';
import type { InstancedMesh } from '@gltf-transform/extensions';
import type { Finding } from '@meshwright/core';
import {
  groupBy,
  IDENTITY,
  instanceMatrices,
  instancingOf,
  isInstanceable,
  multiply,
  plural,
  readFloats,
} from '@meshwright/core/internal';
import { listed } from '../report/words.js';
import { Box, boxOf } from '../scene/box.js';
import { inverseBindOf, materialsOf, type Placing, type Scenery } from '../scene/scenery.js';
import type { AccessorStore } from '../tidy/store.js';
import { type Binding, bindingsOf } from './tables.js';

const LARGEST = 32767;

/** Integer positions times `step`, plus `offset`, are the real ones. */
interface Frame {
  step: number;
  offset: vec3;
}

const matrixOf = ({ step, offset }: Frame): mat4 => [step, 0, 0, 0, 0, step, 0, 0, 0, 0, step, 0, ...offset, 1];

/**
 * Stores positions that lie on a grid as 16-bit integers, without moving one. The way back goes into the bind matrices
 * of a skin, the transforms of GPU instances, or a new child node.
 */
export function storeIntegerPositions(
  scenery: Scenery,
  steps: ReadonlyMap<Accessor, number>,
  store: AccessorStore,
): Finding[] {
  const floats: string[] = [];
  let added = 0;
  const meshes = [...scenery.placings].filter(([, { kept, nodes }]) => !kept && nodes.length > 0).map(([mesh]) => mesh);
  // The meshes of a skin share its bind matrices, and so one frame.
  const skinOf = (mesh: Mesh): Skin | null => (scenery.placings.get(mesh) as Placing).nodes[0].getSkin();
  for (const group of groupBy(meshes, (mesh) => skinOf(mesh) ?? mesh).values()) {
    const nodes = group.flatMap((mesh) => (scenery.placings.get(mesh) as Placing).nodes);
    const bindings = group
      .flatMap((mesh) => mesh.listPrimitives().flatMap(bindingsOf))
      .filter(({ semantic }) => semantic === 'POSITION');
    if (!bindings.some(({ accessor }) => accessor.getArray() instanceof Float32Array)) continue;
    const skin = skinOf(group[0]);
    const isWhole =
      nodes.every((node) => node.getSkin() === skin) && (!skin || skin.listParents().length === nodes.length + 1);
    const frame = isWhole && nodes.every((node) => canTakeFrame(node, scenery)) ? frameOf(bindings, steps) : null;
    if (!frame) {
      floats.push(...group.map((mesh) => mesh.getName()));
      continue;
    }
    for (const binding of bindings) toIntegers(binding, frame, store);
    if (skin) foldIntoSkin(nodes[0], skin, frame, store);
    for (const node of skin ? [] : nodes) {
      if (instancingOf(node)) foldIntoInstances(node, frame, store);
      else added += moveToChild(node, frame, scenery);
    }
  }
  const findings: Finding[] = [];
  if (added > 0) {
    const message = `Added ${plural(added, 'unnamed node')}, each of which holds its parent's mesh and scales it back from integers.`;
    findings.push({ rule: 'compress/added-nodes', severity: 'info', message, fix: 'The codec meshopt adds none.' });
  }
  if (floats.length > 0) {
    const message = `The positions of ${listed(floats)} stay floats: 16 bits would move them too far, open a seam, or need a transform that has no place.`;
    findings.push({ rule: 'compress/float-positions', severity: 'info', message });
  }
  return findings;
}

/** Whether a transform can scale all of a node's positions back, and nothing else with them. */
function canTakeFrame(node: Node, { facts, pinned }: Scenery): boolean {
  const primitives = (node.getMesh() as Mesh).listPrimitives();
  // A volume's thickness is in the mesh's units, as an extension's attribute may be.
  const hasOtherLengths = primitives.some(
    (primitive) =>
      materialsOf(primitive).some((material) => material.getExtension('KHR_materials_volume')) ||
      primitive.listSemantics().some((semantic) => /^[^_].*:/.test(semantic)),
  );
  if (hasOtherLengths) return false;
  if (node.getSkin()) return primitives.every((primitive) => primitive.getAttribute('JOINTS_0'));
  // Morph weights, and what an unknown extension says, belong to the node that has the mesh.
  if (pinned.by.has(node)) return false;
  return instancingOf(node) ? isInstanceable(primitives.map((own) => own.getMode())) : !facts.nodes.get(node)?.morphed;
}

function frameOf(bindings: Binding[], steps: ReadonlyMap<Accessor, number>): Frame | null {
  const step = bindings.reduce((least, { accessor }) => Math.min(least, steps.get(accessor) ?? 0), Infinity);
  if (step === 0) return null;
  const box = new Box();
  for (const { accessor, holder, primitive } of bindings) if (holder === primitive) box.join(boxOf(accessor));
  if (box.longestSide() / step >= 2 * LARGEST) return null;
  return { step, offset: box.min.map((start, axis) => step * Math.round((start + box.max[axis]) / 2 / step)) as vec3 };
}

function toIntegers({ accessor, holder, primitive }: Binding, { step, offset }: Frame, store: AccessorStore): void {
  const isDelta = holder !== primitive;
  const scaled = readFloats(accessor, 3).map((value, at) =>
    Math.round((value - (isDelta ? 0 : offset[at % 3])) / step),
  );
  const values = scaled.every((value) => Math.abs(value) <= LARGEST) ? new Int16Array(scaled) : scaled;
  holder.setAttribute('POSITION', store.add(`integers ${isDelta}`, 'VEC3', { values }, accessor).setSparse(isDelta));
}

function foldIntoSkin(node: Node, skin: Skin, frame: Frame, store: AccessorStore): void {
  const values = new Float32Array(
    skin.listJoints().flatMap((_, joint) => multiply(inverseBindOf(node, joint), matrixOf(frame))),
  );
  skin.setInverseBindMatrices(store.add('bind', 'MAT4', { values }, skin.getInverseBindMatrices()));
}

function foldIntoInstances(node: Node, frame: Frame, store: AccessorStore): void {
  const instancing = instancingOf(node) as InstancedMesh;
  const matrices = [...instanceMatrices(node, IDENTITY)];
  const oldScales = instancing.getAttribute('SCALE');
  const scales = oldScales ? readFloats(oldScales, 3) : new Float32Array(3 * matrices.length).fill(1);
  const translations = matrices.flatMap((matrix) => multiply(matrix, matrixOf(frame)).slice(12, 15));
  instancing.setAttribute('TRANSLATION', store.add('instances', 'VEC3', { values: new Float32Array(translations) }));
  instancing.setAttribute(
    'SCALE',
    store.add('instances', 'VEC3', { values: scales.map((scale) => scale * frame.step) }),
  );
}

function moveToChild(node: Node, { step, offset }: Frame, { document }: Scenery): 1 {
  node
    .addChild(document.createNode().setMesh(node.getMesh()).setTranslation(offset).setScale([step, step, step]))
    .setMesh(null);
  return 1;
}
