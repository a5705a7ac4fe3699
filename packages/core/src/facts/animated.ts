import type { Document, GLTF, Node, vec3 } from '@gltf-transform/core';
import type { Origin } from '../read/origin.js';
import { type Keyframes, keyframesOf } from './keyframes.js';

export interface Animated {
  /** Nodes whose own transform a channel drives. */
  moved: Set<Node>;
  /** For a node with animated scale, its key of the largest size. */
  peakScales: Map<Node, vec3>;
}

export function findAnimated(document: Document, origin: Origin | undefined): Animated {
  const animated: Animated = { moved: new Set(), peakScales: new Map() };
  for (const channel of document
    .getRoot()
    .listAnimations()
    .flatMap((animation) => animation.listChannels())) {
    const def = origin?.defs.get(channel) as GLTF.IAnimationChannel | undefined;
    const pointer = (def?.target.extensions?.KHR_animation_pointer as { pointer?: string } | undefined)?.pointer;
    const [, pointed, pointedPath] = /^\/nodes\/(\d+)\/(\w+)$/.exec(pointer ?? '') ?? [];
    const node = channel.getTargetNode() ?? origin?.context.nodes[Number(pointed)];
    const path = pointedPath ?? channel.getTargetPath();
    if (!node || !['translation', 'rotation', 'scale'].includes(path)) continue;
    animated.moved.add(node);
    const keys = keyframesOf(channel.getSampler());
    if (path !== 'scale' || !keys) continue;

    animated.peakScales.set(node, largestKey(keys, animated.peakScales.get(node) ?? node.getScale()));
  }
  return animated;
}

function largestKey({ count, valueAt }: Keyframes, start: vec3): vec3 {
  let largest = start;
  for (let index = 0; index < count; index++) {
    const key = valueAt(index) as vec3;
    if (Math.hypot(...key) > Math.hypot(...largest)) largest = key;
  }
  return largest;
}
