import type { Document, Mesh, mat4, Node, Skin } from '@gltf-transform/core';
import type { NodeFacts, SceneFacts } from '@meshwright/core';
import { axisScales, determinant, IDENTITY, instanceMatrices, multiply } from '@meshwright/core/internal';
import { invert, uniformScale } from './affine.js';

import { boxOf, emptyBox, growBox, sizeOf } from './box.js';
import { extremePoses, jointMatrices } from './poses.js';
import { groupBySharedGeometry } from './shared-geometry.js';

/** One copy of a mesh in the world. */
export interface Placement {
  world: Readonly<mat4>;
  /** Copies with the same carrier never move against each other: a skin, an animated node, or null for the world. */
  carrier: Skin | Node | null;
}

/** Geometry with all the places where it appears. */
export interface Body {
  /** The meshes that share it. */
  meshes: Mesh[];
  /** The number of the first of them. */
  meshIndex: number;
  placements: Placement[];
  /** How often the default scene draws it. */
  copies: number;
  kept: boolean;
  /** A clip makes it much larger than it is at rest. */
  grows: boolean;
  /** Into unit space, where errors are measured: its largest copy, in a scene scaled to a size of 1. */
  toUnit: mat4;
  fromUnit: mat4;
  /** For each of two poses, what each joint does to a vertex, into unit space. Empty without a skin. */
  jointsInPoses: mat4[][];
}

export interface Stage {
  bodies: Body[];
  /** The longest side of the scene's box, in scene units. */
  size: number;
  worldToUnit: mat4;
}

const largestScale = (matrix: Readonly<mat4>): number => Math.max(...axisScales(matrix));

export function placeBodies(document: Document, facts: SceneFacts): Stage {
  const meshes = document.getRoot().listMeshes();
  const users = new Map<Mesh | null, [Node, NodeFacts][]>(meshes.map((mesh) => [mesh, []]));
  for (const entry of facts.nodes) users.get(entry[0].getMesh())?.push(entry);
  const bindMatrices = new Map<Skin, mat4>();
  const skins = new Map<Body, Skin>();
  const [drawnBox, wholeBox] = [emptyBox(), emptyBox()];

  const indices = new Map(meshes.map((mesh, index) => [mesh, index]));
  const isKept = (mesh: Mesh): boolean => users.get(mesh)?.some(([, { kept }]) => kept) ?? false;
  const isBound = (mesh: Mesh): boolean =>
    mesh.listPrimitives().some((primitive) => facts.boundPrimitives.has(primitive));

  const bodies = groupBySharedGeometry(meshes, (mesh) => isKept(mesh) || isBound(mesh)).map((group): Body => {
    const [mesh] = group;
    const body: Body = {
      meshes: group,
      meshIndex: indices.get(mesh) as number,
      placements: [],
      copies: 0,
      jointsInPoses: [],
      kept: isKept(mesh),
      grows: false,
      toUnit: [...IDENTITY],
      fromUnit: [...IDENTITY],
    };
    const localBox = boxOf(mesh);
    let largest: Readonly<mat4> | undefined;
    for (const [node, { world, peakWorld, movedBy, drawn, instances }] of group.flatMap(
      (sharer) => users.get(sharer) ?? [],
    )) {
      const skin = node.getSkin();
      if (skin && !bindMatrices.has(skin)) bindMatrices.set(skin, bindMatrixOf(skin, facts));
      if (skin) skins.set(body, skin);
      const bound = skin && bindMatrices.get(skin);
      for (const matrix of instanceMatrices(node, bound ?? world)) {
        body.placements.push({ world: matrix, carrier: skin ?? movedBy });
        if (!largest || largestScale(matrix) > largestScale(largest)) largest = matrix;
        growBox(drawn ? drawnBox : wholeBox, localBox, matrix);
      }
      for (const matrix of movedBy && !bound ? instanceMatrices(node, peakWorld) : []) {
        if (!largest || largestScale(matrix) > largestScale(largest) * 1.001) largest = matrix;
      }
      body.grows ||= Boolean(movedBy) && !bound && largestScale(peakWorld) > 1.5 * largestScale(world);
      body.copies += drawn ? instances : 0;
    }
    if (!largest) growBox(wholeBox, localBox, IDENTITY);
    body.toUnit = invertible(largest ?? IDENTITY);
    return body;
  });

  const box = sizeOf(drawnBox) > 0 ? drawnBox : wholeBox;
  const size = sizeOf(box) > 0 ? sizeOf(box) : 1;
  const worldToUnit = uniformScale(
    1 / size,
    box.slice(0, 3).map((min) => (Number.isFinite(min) ? -min / size : 0)),
  );
  for (const body of bodies) {
    body.toUnit = multiply(worldToUnit, body.toUnit);
    body.fromUnit = invert(body.toUnit);
  }
  const poses = extremePoses(document, facts);
  for (const [body, skin] of skins) {
    body.jointsInPoses = poses.map((pose) =>
      jointMatrices(skin, (joint) => multiply(worldToUnit, pose.get(joint) as mat4)),
    );
  }
  return { bodies, size, worldToUnit };
}

/** A skinned mesh ignores its node. In the bind pose all joints place it alike; the median stands for other poses. */
function bindMatrixOf(skin: Skin, facts: SceneFacts): mat4 {
  const matrices = jointMatrices(skin, (joint) => (facts.nodes.get(joint) as NodeFacts).world);
  return matrices.sort((a, b) => largestScale(a) - largestScale(b))[matrices.length >> 1] ?? [...IDENTITY];
}

/** A mesh that is flattened or hidden by a zero scale is measured as if it were not. */
function invertible(matrix: Readonly<mat4>): mat4 {
  const scale = largestScale(matrix);
  return Math.abs(determinant(matrix)) > 1e-12 * scale ** 3 ? [...matrix] : uniformScale(scale || 1, matrix.slice(12));
}
