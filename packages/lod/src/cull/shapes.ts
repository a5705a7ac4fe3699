import type { Accessor, Document, Mesh, Primitive } from '@gltf-transform/core';
import type { SceneFacts } from '@meshwright/core';
import { type Pinned, readFloats } from '@meshwright/core/internal';
import { countTriangles, hasPartRanges, listCorners } from '../scene/attributes.js';
import { groupBySharedGeometry } from '../scene/shared-geometry.js';

/** The triangles of the primitives that share one geometry. */
export interface Shape {
  sharers: Primitive[];
  meshes: Mesh[];
  positions: Float32Array;
  corners: Uint32Array;
  /** 1 for each triangle that stays. */
  seen: Uint8Array;
  /** 1 for each vertex that a morph target moves. */
  morphed: Uint8Array | null;
}

/** For each mesh, the shape of each primitive that has sound triangles. */
export function readShapes(document: Document, facts: SceneFacts, pinned: Pinned): Map<Mesh, Map<Primitive, Shape>> {
  const meshes = document.getRoot().listMeshes();
  const placed = new Set<Mesh | null>();
  const held = new Set<Mesh | null>();
  for (const [node, { scenes, kept }] of facts.nodes) (kept || scenes.length === 0 ? held : placed).add(node.getMesh());
  const isHeld = (mesh: Mesh): boolean => held.has(mesh) || !placed.has(mesh) || pinned.by.has(mesh);
  const isBound = (primitive: Primitive): boolean =>
    facts.boundPrimitives.has(primitive) || pinned.by.has(primitive) || hasPartRanges(primitive);
  const floats = new Map<Accessor, Float32Array>();
  const shapes = new Map(meshes.map((mesh) => [mesh, new Map<Primitive, Shape>()]));

  for (const group of groupBySharedGeometry(meshes, isHeld)) {
    const lists = group.map((mesh) => mesh.listPrimitives());
    lists[0].forEach((primitive, index) => {
      if (countTriangles(primitive) === 0) return;
      const accessor = primitive.getAttribute('POSITION') as Accessor;
      const positions = floats.get(accessor) ?? readFloats(accessor, 3);
      floats.set(accessor, positions);
      const corners = listCorners(primitive);
      if (!corners.every((at) => Number.isFinite(positions[3 * at] + positions[3 * at + 1] + positions[3 * at + 2])))
        return;
      const sharers = lists.map((primitives) => primitives[index]);
      const seen = new Uint8Array(corners.length / 3).fill(isHeld(group[0]) || sharers.some(isBound) ? 1 : 0);
      const shape = { sharers, meshes: group, positions, corners, seen, morphed: findMorphed(primitive) };
      for (const [at, mesh] of group.entries()) shapes.get(mesh)?.set(sharers[at], shape);
    });
  }
  return shapes;
}

function findMorphed(primitive: Primitive): Uint8Array | null {
  let morphed: Uint8Array | null = null;
  for (const target of primitive.listTargets()) {
    const deltas = target.getAttribute('POSITION')?.getArray() ?? [];
    for (let at = 0; at < deltas.length; at++) {
      if (deltas[at] === 0) continue;
      morphed ??= new Uint8Array(deltas.length / 3);
      morphed[Math.floor(at / 3)] = 1;
    }
  }
  return morphed;
}

export const NO_JOINT = -1;

/** For each vertex, the joint that alone moves it. Null if the primitive has no weights. */
export function soleJoints(primitive: Primitive): Int32Array | null {
  let sole: Int32Array | null = null;
  const UNSET = -2;
  for (let set = 0; ; set++) {
    const [joints, weights] = ['JOINTS', 'WEIGHTS'].map((name) => primitive.getAttribute(`${name}_${set}`)?.getArray());
    if (!joints || !weights) return sole?.map((joint) => Math.max(joint, NO_JOINT)) ?? null;
    sole ??= new Int32Array(joints.length / 4).fill(UNSET);
    for (let at = 0; at < joints.length; at++) {
      const known = sole[at >> 2];
      if (weights[at] !== 0) sole[at >> 2] = known === UNSET || known === joints[at] ? joints[at] : NO_JOINT;
    }
  }
}
