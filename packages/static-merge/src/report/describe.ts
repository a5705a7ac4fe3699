import type { Node } from '@gltf-transform/core';
import { groupBy, sum } from '@meshwright/core/internal';
import type { Built } from '../build/apply.js';
import { looksOf } from '../build/finishes.js';
import { nameOf } from '../build/part-records.js';
import { shapeOf, wouldFlipNormals } from '../plan/copies.js';
import type { Plan } from '../plan/plan.js';
import type { Draw, Part } from '../scene/parts.js';
import type { Survey } from '../survey.js';
import type { Reason } from './reasons.js';

/** One primitive on one node of the input. */
export interface Member {
  /** The node's name, or else its mesh's. */
  name: string;
  /** A JSON pointer to the node. */
  where: string;
  /** The primitive's place in the node's mesh. */
  primitive: number;
}

/** The primitives that become one. */
export interface MergeGroup {
  kind: 'merge' | 'instance';
  /** The name of the material that it is drawn with. */
  material: string;
  /** Set when that material stands for several, whose names are in `materials`. */
  folded?: 'palette' | 'atlas';
  materials: string[];
  /** The name of the output's node that holds it. */
  node: string;
  members: Member[];
  /** Those that it stores. */
  vertices: number;
  instances: number;
  /** In the default scene. */
  callsSaved: number;
}

export interface LeftOut extends Member {
  reason: Reason;
}

/** To be called before the document changes. */
export function memberNamer({ document }: Survey): (draw: Draw) => Member {
  const numbers = new Map<Node, number>(
    document
      .getRoot()
      .listNodes()
      .map((node, at) => [node, at]),
  );
  return (draw) => ({ name: nameOf(draw), where: `/nodes/${numbers.get(draw.node)}`, primitive: draw.slot });
}

export function describeGroup({ batch, finish, node, primitive }: Built, memberOf: (draw: Draw) => Member): MergeGroup {
  const { parts, sets } = batch;
  const drawn = parts.filter(({ facts }) => facts.drawn);
  return {
    kind: sets ? 'instance' : 'merge',
    material: finish.material?.getName() ?? '',
    ...(finish.folded && { folded: finish.folded }),
    materials: looksOf([batch]).map(({ material }) => material?.getName() ?? ''),
    node: node.getName(),
    members: parts.toSorted((a, b) => a.id - b.id).map(memberOf),
    vertices: primitive.getAttribute('POSITION')?.getCount() ?? 0,
    instances: sets ? sum(sets[0].parts, ({ matrices }) => matrices.length) : 1,
    callsSaved: sum(drawn.slice(1), ({ look }) => look.calls),
  };
}

/** Gives the reason for a draw that is in no batch. */
export function reasonFinder({ scenery, settings, groups }: Survey, plan: Plan): (draw: Draw) => Reason {
  const byFrame = groupBy(scenery.parts, ({ frame }) => frame);
  const byLook = groupBy(scenery.parts, ({ frame, look }) => `${frame.id} ${look.id}`);
  const byShape = groupBy(scenery.parts, shapeOf);
  const roots = [...byFrame.keys()].filter(({ anchor }) => !anchor).length;
  const alone = new Set(groups.filter(({ length }) => length === 1).flat());
  return (draw) => {
    const held = scenery.held.get(draw);
    if (held) return held;
    const [part, given] = [draw as Part, plan.reasons.get(draw)];
    const isRepeated = (byShape.get(shapeOf(part))?.length ?? 0) > 1 && !alone.has(part);
    if (
      settings.instancing &&
      isRepeated &&
      wouldFlipNormals(part, settings) &&
      (given === 'size' || !settings.merging)
    )
      return 'no-tangents';
    if (given) return given;
    const { frame, look, facts, matrices } = part;
    if (matrices.length > 1) return 'instanced';
    if (facts.skinned && (alone.has(part) || !settings.merging)) return 'skinned';
    const isLonely = byFrame.get(frame)?.length === 1;
    if (frame.moves && (isLonely || alone.has(part))) return 'animated';
    if (isLonely && (frame.anchor || roots > 1)) return 'scope';
    if (!settings.merging) return 'unique';
    if (byLook.get(`${frame.id} ${look.id}`)?.length === 1) return 'material';
    if (look.hasVolume) return 'volume';
    return settings.cellSize && alone.has(part) ? 'cell' : 'attributes';
  };
}
