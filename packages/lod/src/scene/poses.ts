import { type Document, MathUtils, type mat4, type Node, type Skin, type vec3, type vec4 } from '@gltf-transform/core';
import type { SceneFacts } from '@meshwright/core';
import { IDENTITY, keyframesOf, multiply } from '@meshwright/core/internal';
import { mix } from '../hash.js';

/** The world matrix of each node. */
export type Pose = Map<Node, mat4>;

/** How far the joints turn in a file without clips, whose clips live elsewhere. */
const GUESSED_ANGLE = Math.PI / 4;

/** Two extreme poses: each joint at its key that is farthest from rest, and then at the key farthest from that. */
export function extremePoses(document: Document, facts: SceneFacts): Pose[] {
  if (document.getRoot().listSkins().length === 0) return [];
  const [rotations, translations] = [keysOf(document, 'rotation'), keysOf(document, 'translation')];
  const hasClips = [...rotations.keys()].some((node) => facts.nodes.get(node)?.joint);
  const poses: Pose[] = [new Map(), new Map()];
  for (const [node, { joint }] of facts.nodes) {
    let [rotation, translation]: number[][] = [node.getRotation(), node.getTranslation()];
    for (const [index, pose] of poses.entries()) {
      rotation = farthest(
        rotations.get(node),
        rotation,
        (a, b) => 1 - Math.abs(a.reduce((sum, value, at) => sum + value * b[at], 0)),
      );
      translation = farthest(translations.get(node), translation, (a, b) =>
        Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]),
      );
      let local = MathUtils.compose(translation as vec3, rotation as vec4, node.getScale(), [...IDENTITY]);
      if (joint && !hasClips) local = multiply(local, guessedTurn(mix(index, pose.size)));
      pose.set(node, multiply(pose.get(node.getParentNode() as Node) ?? IDENTITY, local));
    }
  }
  return poses;
}

/** What each joint of a skin does to a vertex. */
export function jointMatrices(skin: Skin, worldOf: (joint: Node) => Readonly<mat4>): mat4[] {
  const inverses = skin.getInverseBindMatrices();
  return skin.listJoints().map((joint, index) => {
    const inverse =
      inverses && index < inverses.getCount() ? inverses.getElement(index, [...IDENTITY] as mat4) : IDENTITY;
    return multiply(worldOf(joint), inverse);
  });
}

/** Keys of one track that are looked at. Long clips repeat themselves. */
const MAX_KEYS = 16;

function keysOf(document: Document, path: string): Map<Node, number[][]> {
  const keys = new Map<Node, number[][]>();
  for (const channel of document
    .getRoot()
    .listAnimations()
    .flatMap((animation) => animation.listChannels())) {
    const [node, track] = [channel.getTargetNode(), keyframesOf(channel.getSampler())];
    if (!node || !track || channel.getTargetPath() !== path) continue;
    const list = keys.get(node) ?? [];
    for (let key = track.count - 1; key >= 0; key -= Math.ceil(track.count / MAX_KEYS)) list.push(track.valueAt(key));
    keys.set(node, list);
  }
  return keys;
}

function farthest(keys: number[][] = [], from: number[], distance: (a: number[], b: number[]) => number): number[] {
  return keys.reduce((best, key) => (distance(key, from) > distance(best, from) ? key : best), from);
}

function guessedTurn(seed: number): mat4 {
  const [x, y, z] = [9, 10, 11].map(
    (bit) => ((seed >> bit) & 1 ? 1 : -1) * (Math.sin(GUESSED_ANGLE / 2) / Math.sqrt(3)),
  );
  return MathUtils.compose([0, 0, 0], [x, y, z, Math.cos(GUESSED_ANGLE / 2)], [1, 1, 1], [...IDENTITY]);
}
