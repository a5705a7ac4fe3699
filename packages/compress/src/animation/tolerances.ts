import type { Accessor, Mesh, Node } from '@gltf-transform/core';
import type { NodeFacts } from '@meshwright/core';
import { axisScales, memoize, multiply, readFloats } from '@meshwright/core/internal';
import { Box, boxOf } from '../scene/box.js';
import { inverseBindOf, type Placing, type Scenery } from '../scene/scenery.js';

/** An app may hang something on any node, so each counts as reaching this share of the scene's size. */
const MIN_REACH = 0.03;
/** A moving part is held to this many times the tolerance against its own size, however small it is in the scene. */
const PART_SLACK = 4;

export type Path = 'translation' | 'rotation' | 'scale' | 'weights';

/**
 * Gives the error that a node's track may have: a distance, an angle, or a change of scale or weight. The errors of all
 * `moving` tracks from a root to any point of the surface add up to no more than `share` of the scene's size.
 */
export function trackTolerances(
  scenery: Scenery,
  share: number,
  moving: ReadonlyMap<Node, number>,
  travel: ReadonlyMap<Node, number>,
): (node: Node, path: Path) => number {
  const { facts, size } = scenery;
  const factsOf = (node: Node): NodeFacts => facts.nodes.get(node) as NodeFacts;
  const scaleOf = (node: Node | null): number => (node ? Math.max(...axisScales(factsOf(node).peakWorld)) : 1);
  const reach = ownReaches(scenery);
  const [above, below, extent] = [
    new Map<Node | null, number>(),
    new Map<Node | null, number>(),
    new Map<Node | null, number>(),
  ];
  const nodes = [...facts.nodes.keys()];
  for (const node of nodes.toReversed()) {
    const parent = node.getParentNode();
    if (!parent) continue;
    // Bones may line up, so their lengths add.
    const bone = scaleOf(parent) * Math.max(Math.hypot(...node.getTranslation()), travel.get(node) ?? 0);
    reach.set(parent, Math.max(reach.get(parent) ?? 0, bone + (reach.get(node) ?? 0)));
    below.set(parent, Math.max(below.get(parent) ?? 0, (below.get(node) ?? 0) + (moving.get(node) ?? 0)));
  }
  for (const node of nodes) {
    const parent = node.getParentNode();
    above.set(node, (above.get(parent) ?? 0) + (moving.get(node) ?? 0));
    extent.set(node, extent.get(parent) || (moving.has(node) ? (reach.get(node) ?? 0) : 0));
  }
  const morphReach = memoize(morphReachOf);

  return (node, path) => {
    if (factsOf(node).kept) return 0;
    const whole = Math.min(size || Infinity, PART_SLACK * (extent.get(node) || reach.get(node) || size));
    const distance = (share * whole) / Math.max(1, (above.get(node) ?? 0) + (below.get(node) ?? 0));
    const lever = Math.max(reach.get(node) ?? 0, MIN_REACH * whole);
    if (path === 'weights') {
      const mesh = node.getMesh();
      const moved = mesh ? morphReach(mesh) * (scenery.placings.get(mesh) as Placing).scale : 0;
      return Math.min(4 * share, distance / moved) || 0;
    }
    if (path === 'translation') return distance / (scaleOf(node.getParentNode()) || 1);
    return (distance / lever) * (path === 'scale' ? Math.min(1, ...node.getScale().map(Math.abs)) || 1 : 1) || 0;
  };
}

/** How far from each node lies the surface that it moves by itself. */
function ownReaches({ facts, placings, size }: Scenery): Map<Node, number> {
  const reach = new Map<Node, number>();
  const extend = (node: Node, box: Box): void => {
    const origin = (facts.nodes.get(node) as NodeFacts).peakWorld.slice(12, 15);
    reach.set(node, Math.max(reach.get(node) ?? 0, box.reachFrom(origin)));
  };
  const boxesByJoint = memoize(jointBoxes);
  for (const [node, { peakWorld, instances }] of facts.nodes) {
    const [mesh, joints] = [node.getMesh(), node.getSkin()?.listJoints()];
    if (node.getCamera() || node.getExtension('KHR_lights_punctual') || instances > 1) reach.set(node, size);
    if (mesh && !joints) extend(node, (placings.get(mesh) as Placing).box.moved(peakWorld));
    for (const [index, joint] of mesh && joints ? joints.entries() : []) {
      const box = boxesByJoint(mesh as Mesh)[index];
      if (box)
        extend(joint, box.moved(multiply((facts.nodes.get(joint) as NodeFacts).peakWorld, inverseBindOf(node, index))));
    }
  }
  return reach;
}

function jointBoxes(mesh: Mesh): Box[] {
  const boxes: Box[] = [];
  for (const primitive of mesh.listPrimitives()) {
    for (let set = 0; ; set++) {
      const accessors = ['POSITION', `JOINTS_${set}`, `WEIGHTS_${set}`].map((name) => primitive.getAttribute(name));
      if (accessors.includes(null)) break;
      const [positions, joints, weights] = accessors.map((own, at) => readFloats(own as Accessor, at === 0 ? 3 : 4));
      for (let at = 0; at < joints.length; at++) {
        if (weights[at] === 0) continue;
        boxes[joints[at]] ??= new Box();
        boxes[joints[at]].add(positions.subarray(3 * (at >> 2), 3 * (at >> 2) + 3));
      }
    }
  }
  return boxes;
}

/** How far a vertex moves when every weight changes by 1. */
function morphReachOf(mesh: Mesh): number {
  const reaches = mesh
    .listPrimitives()
    .map((primitive) =>
      primitive
        .listTargets()
        .reduce((total, target) => total + boxOf(target.getAttribute('POSITION')).reachFrom([0, 0, 0]), 0),
    );
  return Math.max(0, ...reaches);
}
