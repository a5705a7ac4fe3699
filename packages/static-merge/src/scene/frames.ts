import type { Node, Scene } from '@gltf-transform/core';
import type { NodeFacts, SceneFacts } from '@meshwright/core';
import { IDENTITY, multiply, type Pinned } from '@meshwright/core/internal';
import { numbering, remember } from '../lists.js';
import type { Matrix } from '../vectors.js';
import { ownExtras } from './records.js';

/** A space whose contents never move against each other, and show and hide together. */
export interface Frame {
  id: number;
  /** The node that it belongs to. Null for the roots of `scenes`. */
  anchor: Node | null;
  scenes: readonly Scene[];
  world: Matrix;
  moves: boolean;
}

export interface Placement {
  frame: Frame;
  /** From the node's space to the frame's. */
  matrix: Matrix;
  /** The frame when movement is ignored, as a skin ignores that of its node. */
  skinFrame: Frame;
}

const SCOPELESS_EXTENSIONS = ['EXT_mesh_gpu_instancing', 'KHR_lights_punctual'];

export function findPlacements(facts: SceneFacts, pinned: Pinned, mergeExtras: boolean): Map<Node, Placement> {
  const placements = new Map<Node, Placement>();
  const roots = new Map<string, Placement>();
  const sceneNumber = numbering<Scene>();
  let count = 0;
  const rootOf = ({ scenes }: NodeFacts): Placement =>
    remember(roots, scenes.map(sceneNumber).join(), () => {
      const frame = { id: count++, anchor: null, scenes, world: IDENTITY, moves: false };
      return { frame, matrix: IDENTITY, skinFrame: frame };
    });

  for (const [node, own] of facts.nodes) {
    const parent = placements.get(node.getParentNode() as Node) ?? rootOf(own);
    const moves = own.movedBy === node || own.joint || node.getCamera() !== null;
    // An app or an extension may hide or move such a node, and all below it must follow.
    const isScope =
      (pinned.by.has(node) && !pinned.still.has(node)) ||
      (!mergeExtras && ownExtras(node) !== undefined) ||
      node.listExtensions().some(({ extensionName }) => !SCOPELESS_EXTENSIONS.includes(extensionName));
    if (moves || isScope) {
      const frame = { id: count++, anchor: node, scenes: own.scenes, world: own.world, moves };
      placements.set(node, { frame, matrix: IDENTITY, skinFrame: isScope ? frame : parent.skinFrame });
    } else {
      placements.set(node, {
        ...parent,
        matrix: parent.frame.anchor ? multiply(parent.matrix, node.getMatrix()) : own.world,
      });
    }
  }
  return placements;
}
