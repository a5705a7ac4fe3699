import type { Animation, AnimationChannel, Document, Mesh, Node, Primitive } from '@gltf-transform/core';
import { type Finding, MeshwrightError, type Model, type NodeFacts, sceneFacts } from '@meshwright/core';
import { findPinned, instanceMatrices, plural, quote, storedOf } from '@meshwright/core/internal';
import type { Edit } from '../rebuild/edits.js';
import { boxOf, emptyBox, growBox } from '../scene/box.js';
import { copyEdited } from './level-meshes.js';
import { LODExtension, MSFT_LOD } from './msft-lod.js';
import { coverageOf } from './thresholds.js';

const INSTANCING = 'EXT_mesh_gpu_instancing';

/** The number of a node, and those of the nodes that stand in for it. */
export type Switch = [node: number, standIns: number[]];

export function checkPackable(model: Model): void {
  const { extensionsUsed = [] } = storedOf(model).source.json;
  const name = extensionsUsed.find((own) => own === MSFT_LOD || /^VRM(C_vrm)?$/.test(own));
  if (!name) return;
  const cause = name === MSFT_LOD ? 'it has levels already' : 'its expressions would reach only the first level';
  throw new MeshwrightError('CANNOT_PACK', `It uses ${quote(name)}, so ${cause}. Leave out --pack.`);
}

/** Adds the levels to the original's document. They share its materials, skins and clips. */
export function packLevels(
  document: Document,
  levels: readonly { edits: readonly Edit[]; distance: number }[],
): { switches: Switch[]; copies: Map<Primitive, Primitive>[]; findings: Finding[] } {
  const root = document.getRoot();
  const { nodes: facts } = sceneFacts(document);
  const pinned = findPinned(document).by;
  const edited = new Set(levels.flatMap(({ edits }) => edits.flatMap(({ sharers }) => sharers)));
  const changed = root.listNodes().filter((node) =>
    node
      .getMesh()
      ?.listPrimitives()
      .some((own) => edited.has(own)),
  );
  // An extension that we cannot read may set the morph weights of that very node.
  const isHeld = (node: Node): boolean => pinned.has(node) && (facts.get(node) as NodeFacts).morphed;
  const [held, nodes] = [changed.filter(isHeld), changed.filter((node) => !isHeld(node))];
  const meshes = new Set(nodes.map((node) => node.getMesh() as Mesh));
  const boxes = new Map([...meshes].map((mesh) => [mesh, boxOf(mesh)]));
  const copies = levels.map(({ edits }, index) => copyEdited(document, meshes, edits, `_LOD${index + 1}`));
  const morphing = morphChannels(document);
  const extension = nodes.length > 0 ? document.createExtension(LODExtension) : undefined;

  for (const node of nodes) {
    const { world, movedBy, joint } = facts.get(node) as NodeFacts;
    const mesh = node.getMesh() as Mesh;
    const [first] = instanceMatrices(node, world);
    const box = emptyBox();
    growBox(box, boxes.get(mesh) as number[], first ?? world);
    const radius = Math.hypot(box[3] - box[0], box[4] - box[1], box[5] - box[2]) / 2;
    const hasOtherJob =
      movedBy === node ||
      joint ||
      pinned.has(node) ||
      node.getCamera() !== null ||
      node.listChildren().length > 0 ||
      node.listExtensions().some(({ extensionName }) => extensionName !== INSTANCING);
    const holder = hasOtherJob ? handDown(document, node) : node;
    const standIns = copies.map((ofLevel, index) =>
      drawLike(document.createNode(nameOf(node, index + 1)), holder, ofLevel.meshes.get(mesh) ?? mesh)
        .setTranslation(holder.getTranslation())
        .setRotation(holder.getRotation())
        .setScale(holder.getScale()),
    );
    for (const [animation, channel] of morphing.get(node) ?? []) {
      channel.setTargetNode(holder);
      for (const standIn of standIns) animation.addChannel(channel.clone().setTargetNode(standIn));
    }
    // The last figure is where the last level would vanish.
    const coverages = [...levels.map(({ distance }) => coverageOf(radius, distance)), 0];
    holder.setExtras({ ...holder.getExtras(), MSFT_screencoverage: coverages });
    extension?.standIns.set(holder, standIns);
  }
  const numbers = new Map(root.listNodes().map((node, index) => [node, index]));
  const numberOf = (node: Node): number => numbers.get(node) as number;
  return {
    switches: [...(extension?.standIns ?? [])].map(([node, others]) => [numberOf(node), others.map(numberOf)]),
    copies: copies.map(({ primitives }) => primitives),
    findings: held.length > 0 ? [heldFinding(held.length, pinned.get(held[0]), numberOf(held[0]))] : [],
  };
}

/** Makes a packed document draw one of its added levels, counted from 0. */
export function showLevel(document: Document, switches: readonly Switch[], index: number): void {
  const nodes = document.getRoot().listNodes();
  for (const [node, standIns] of switches) nodes[node].setMesh(nodes[standIns[index]].getMesh());
}

const nameOf = (node: Node, level: number): string => node.getName() && `${node.getName()}_LOD${level}`;

function drawLike(node: Node, model: Node, mesh: Mesh | null): Node {
  return node
    .setMesh(mesh)
    .setSkin(model.getSkin())
    .setWeights(model.getWeights())
    .setExtension(INSTANCING, model.getExtension(INSTANCING));
}

/** A stand-in replaces a node with all that it does, so such a node hands its mesh to a new child. */
function handDown(document: Document, node: Node): Node {
  const child = drawLike(document.createNode(nameOf(node, 0)), node, node.getMesh());
  node.setMesh(null).setSkin(null).setWeights([]).setExtension(INSTANCING, null).addChild(child);
  return child;
}

function morphChannels(document: Document): Map<Node | null, [Animation, AnimationChannel][]> {
  const byNode = new Map<Node | null, [Animation, AnimationChannel][]>();
  for (const animation of document.getRoot().listAnimations()) {
    for (const channel of animation.listChannels().filter((own) => own.getTargetPath() === 'weights'))
      byNode.set(channel.getTargetNode(), [...(byNode.get(channel.getTargetNode()) ?? []), [animation, channel]]);
  }
  return byNode;
}

const heldFinding = (count: number, extension: string | undefined, node: number): Finding => ({
  rule: 'lod/node-not-packed',
  severity: 'warn',
  message: `Gave no levels to ${plural(count, 'morphed node')} that ${quote(extension)} may steer, so the levels draw more than their counts.`,
  where: `/nodes/${node}`,
  fix: 'Leave out --pack, to get a file for each level.',
});
