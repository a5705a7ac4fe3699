import type { Document, Material, Mesh, mat4, Node, Primitive } from '@gltf-transform/core';
import type { MappingList } from '@gltf-transform/extensions';
import { type NodeFacts, type SceneFacts, sceneFacts } from '@meshwright/core';
import {
  axisScales,
  findPinned,
  IDENTITY,
  instanceMatrices,
  memoize,
  multiply,
  type Pinned,
} from '@meshwright/core/internal';
import { Box, boxOf } from './box.js';

/** Where a mesh is drawn. */
export interface Placing {
  nodes: Node[];
  /** The world matrix of each copy at rest. For a skin, what its first joint does. */
  matrices: Readonly<mat4>[];
  /** The most that any copy stretches it at any time. */
  scale: number;
  box: Box;
  kept: boolean;
}

/** What every pass needs to know of a document. */
export interface Scenery {
  document: Document;
  facts: SceneFacts;
  pinned: Pinned;
  placings: ReadonlyMap<Mesh, Placing>;
  /** The longest side of the box around everything. */
  size: number;
}

export function readScenery(document: Document, keep: readonly string[]): Scenery {
  const facts = sceneFacts(document, { keep });
  const accessorBox = memoize(boxOf);
  const placings = new Map<Mesh, Placing>();
  for (const mesh of document.getRoot().listMeshes()) {
    const box = new Box();
    for (const primitive of mesh.listPrimitives()) box.join(accessorBox(primitive.getAttribute('POSITION')));
    placings.set(mesh, { nodes: [], matrices: [], scale: 0, box, kept: false });
  }
  const whole = new Box();
  for (const [node, own] of facts.nodes) {
    const placing = placings.get(node.getMesh() as Mesh);
    if (!placing) continue;
    placing.nodes.push(node);
    placing.kept ||= own.kept;
    for (const matrix of matricesOf(node, facts, 'peakWorld'))
      placing.scale = Math.max(placing.scale, ...axisScales(matrix));
    for (const matrix of matricesOf(node, facts, 'world')) {
      placing.matrices.push(matrix);
      whole.join(placing.box.moved(matrix));
      if (own.skinned) break;
    }
  }
  return { document, facts, pinned: findPinned(document), placings, size: whole.longestSide() };
}

function matricesOf(node: Node, facts: SceneFacts, kind: 'world' | 'peakWorld'): Iterable<Readonly<mat4>> {
  const worldOf = (own: Node): mat4 => (facts.nodes.get(own) as NodeFacts)[kind];
  const skin = node.getSkin();
  if (!skin?.listJoints().length) return instanceMatrices(node, worldOf(node));
  return skin.listJoints().map((joint, index) => multiply(worldOf(joint), inverseBindOf(node, index)));
}

export function inverseBindOf(node: Node, joint: number): Readonly<mat4> {
  const inverses = node.getSkin()?.getInverseBindMatrices();
  return inverses && joint < inverses.getCount() ? inverses.getElement(joint, [...IDENTITY] as mat4) : IDENTITY;
}

/** A primitive's own material, and those of its variants. */
export function materialsOf(primitive: Primitive): Material[] {
  const mappings = primitive.getExtension<MappingList>('KHR_materials_variants')?.listMappings() ?? [];
  return [primitive, ...mappings].flatMap((holder) => holder.getMaterial() ?? []);
}
